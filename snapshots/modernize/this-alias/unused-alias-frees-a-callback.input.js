console.log([1].map(function (n) {
  var self = this;
  return n + 1;
}));
