// options: only=methods
var shape = {
  side: 2,
  area(scale) { return this.side * this.side * scale; },
  async load() { return arguments.length; },
  *each() { yield this.side; },
  async *all() {},
  "two words"() { return 2; },
  [Symbol.iterator]() { return this.each(); },
  same() { return 1; },
  sum(first,
      second) {
    return first + second;
  },
};
function Row() {}
Row.prototype = { get() { return 3; } };
console.log(shape.area(2), [...shape], shape["two words"](), shape.same.name, new Row().get());
