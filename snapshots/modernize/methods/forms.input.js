// options: only=methods
var shape = {
  side: 2,
  area: function (scale) { return this.side * this.side * scale; },
  load: async function() { return arguments.length; },
  each: function* () { yield this.side; },
  all: async function* () {},
  "two words": function () { return 2; },
  [Symbol.iterator]: function () { return this.each(); },
  same: function same() { return 1; },
  sum: function (first,
                 second) {
    return first + second;
  },
};
function Row() {}
Row.prototype = { get: function () { return 3; } };
console.log(shape.area(2), [...shape], shape["two words"](), shape.same.name, new Row().get());
