function Clock() {
  this.ticks = 0;
  setTimeout(() => { this.ticks++; }, 0);
  window.setInterval(() => { this.ticks++; }, 1000);
}

Clock.prototype.start = function () {
  setImmediate(() => { this.started = true; });
  process.nextTick(() => { this.emit('start'); });
  requestAnimationFrame((time) => { this.draw(time); });
  // The third argument is data, not a `this`.
  setTimeout(() => { this.refresh(); }, 0, this);
};

Clock.prototype.refresh = function () {};
