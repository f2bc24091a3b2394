class Gauge { constructor(self = (() => this)()) { console.log(self === this); } }
new Gauge();
