Poller.prototype.start = function () {
  var poll = function () {
    this.count++;
    setTimeout(poll, 100);
  };
  function finish() { this.finished = true; }
  setTimeout(poll, 100);
  setTimeout(finish, 1000);
};
