// options: only=methods
var key = "Made";
var ns = {
  Widget: function () {}, // left: constructor-name
  constructor: function () {}, // left: constructed
  init: function () { this.n = 1; }, // left: constructed
  [key]: function () { this.n = 2; }, // left: key-matters
  __proto__: function () {}, // left: key-matters
  other: function renamed() {}, // left: named
  again: function again(n) { return n && again(n - 1); }, // left: name-in-use
  twice: function (a, a) {}, // left: duplicate-parameters
  map: function (doc) { emit(doc.id); }, // left: inspected
  noted: /* why */ function () {}, // left: comment-in-the-way
};
console.log(new ns.init().n, new ns.Made().n, typeof Object.getPrototypeOf(ns), ns.other.name);
