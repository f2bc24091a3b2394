// options: drop-names
var job = {
  id: 7,
  run: function () {
    return [0].map(() => this.id);
  },
};
console.log(job.run());
