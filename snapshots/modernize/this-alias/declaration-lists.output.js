var counter = {
  step: 2,
  first: function () {
    var start = 1;
    return [start].map((n) => n + this.step);
  },
  middle: function () {
    var start = 1
      , end = 3;
    return [start, end].map((n) => n + this.step);
  },
  last: function () {
    var start = 1;
    return [start].map((n) => n + this.step + this.step);
  },
  commented: function () {
    var start = 1; // the first
    return [start].map((n) => n + this.step);
  },
};
console.log(counter.commented(), counter.first(), counter.middle(), counter.last());
