function Clock() {
  var self = this;
  this.ticks = 0;
  start(function () { setInterval(self.tick, 1000); });
  // The callback gets its object back first.
  setTimeout(function () { setTimeout(this.tick); });
}

Clock.prototype.tick = function () { this.ticks++; };

var clock = new Clock();
setTimeout(clock.tick, 10);

var counter = {
  count: 0,
  add: function (n) { this.count += n; },
  addAll: function () { [1, 2].forEach(this.add); },
};
