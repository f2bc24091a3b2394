function Poller() {
  this.count = 0;
  setInterval(function () { clearInterval(this); }, 10);
  setTimeout(function () { this.unref(); }, 10);
  var timer = setTimeout(function () { console.log(this.label); }, 10);
  timer.label = 'first';
  // Reported: an arrow would mend the count, and stop the timer from being cleared.
  setInterval(function () { if (++this.count > 3) clearInterval(this); }, 10);
}
