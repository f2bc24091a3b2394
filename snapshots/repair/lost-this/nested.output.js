class Batch {
  run(jobs) {
    // The outer callback uses no `this`, but stands in the way.
    setTimeout(() => {
      jobs.forEach((job) => { this.done.push(job); });
    });
    load(function () {
      setTimeout(() => { this.loaded = true; });
    }.bind(this));
    setTimeout(() => {
      var self = this;
      load(function () { self.loaded = true; });
    });
  }
}
