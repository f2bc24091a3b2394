class Batch {
  run(jobs) {
    // The outer callback uses no `this`, but stands in the way.
    setTimeout(function () {
      jobs.forEach(function (job) { this.done.push(job); });
    });
    load(function () {
      setTimeout(function () { this.loaded = true; });
    }.bind(this));
    setTimeout(function () {
      var self = this;
      load(function () { self.loaded = true; });
    });
  }
}
