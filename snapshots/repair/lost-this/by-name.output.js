Poller.prototype.start = function () {
  var poll = () => {
    this.count++;
    setTimeout(poll, 100);
  };
  function finish() { this.finished = true; }
  setTimeout(poll, 100);
  setTimeout(finish.bind(this), 1000);
};
