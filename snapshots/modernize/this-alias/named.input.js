// options: drop-names
var job = {
  id: 7,
  run: function () {
    var self = this;
    return [0].map(function readId() { return self.id; });
  },
};
console.log(job.run());
