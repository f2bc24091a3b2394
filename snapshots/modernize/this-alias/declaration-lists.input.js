var counter = {
  step: 2,
  first: function () {
    var self = this,
        start = 1;
    return [start].map(function (n) { return n + self.step; });
  },
  middle: function () {
    var start = 1
      , self = this
      , end = 3;
    return [start, end].map(function (n) { return n + self.step; });
  },
  last: function () {
    var start = 1, self = this, me = this;
    return [start].map(function (n) { return n + self.step + me.step; });
  },
  commented: function () {
    var start = 1, // the first
        self = this;
    return [start].map(function (n) { return n + self.step; });
  },
};
console.log(counter.commented(), counter.first(), counter.middle(), counter.last());
