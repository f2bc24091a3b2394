function Clock() {
  this.ticks = 0;
  setTimeout(function () { this.ticks++; }, 0);
  window.setInterval(function tick() { this.ticks++; }, 1000);
}

Clock.prototype.start = function () {
  setImmediate(function () { this.started = true; });
  process.nextTick(function () { this.emit('start'); });
  requestAnimationFrame(function (time) { this.draw(time); });
  // The third argument is data, not a `this`.
  setTimeout(function () { this.refresh(); }, 0, this);
};

Clock.prototype.refresh = function () {};
