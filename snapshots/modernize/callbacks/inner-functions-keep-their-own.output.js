console.log([1].map((n) => {
  var counter = { n: n, get: function () { return this.n + arguments.length; } };
  class Local { value = this.constructor.name; }
  return counter.get() + new Local().value;
}));
