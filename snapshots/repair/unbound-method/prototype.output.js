function Clock() {
  var self = this;
  this.ticks = 0;
  start(function () { setInterval(self.tick.bind(self), 1000); });
  // The callback gets its object back first.
  setTimeout(() => { setTimeout(this.tick.bind(this)); });
}

Clock.prototype.tick = function () { this.ticks++; };

var clock = new Clock();
setTimeout(clock.tick.bind(clock), 10);

var counter = {
  count: 0,
  add: function (n) { this.count += n; },
  addAll: function () { [1, 2].forEach(this.add.bind(this)); },
};
