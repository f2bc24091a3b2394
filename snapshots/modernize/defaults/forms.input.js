function greet(name, greeting, mark) {
  if (greeting === undefined) greeting = "hi";
  if (typeof mark === "undefined") {
    mark = greeting.length;
  }

  return greeting + name + mark;
}
function fromTsc(x, by) {
    var _this = this;
    if (by === void 0) { by = [x]; }
    return [1].map(function () { return by + typeof _this; });
}
function choices(a, b, c, d) {
  a = a || 1; // left: not-a-default
  b = b === undefined ? 2 : b;
  c = typeof c !== "undefined" ? c : 3;
  undefined === d && (d = 4);
  return [a, b, c, d, arguments.length];
}
function fromBabel(x) {
  var by = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : x;
  var plain = arguments.length > 2 ? arguments[2] : undefined;
  for (var _len = arguments.length, more = Array(_len > 3 ? _len - 3 : 0), _key = 3; _key < _len; _key++) {
    more[_key - 3] = arguments[_key];
  }
  return [x, by, plain, more];
}
const listed = [5].map(function () {
  var n = arguments.length <= 0 || arguments[0] === undefined ? 1 : arguments[0];
  var index = arguments[1];
  return n + index;
});
const twice = n => {
  if (n === undefined) n = 1;
  return n * 2;
};
function* count(from) {
  if (from === undefined) from = 0;
  yield from;
}
console.log(greet("a"), greet("a", "", null), fromTsc(1), choices(0, null), twice(), [...count()]);
console.log(fromBabel(1), fromBabel(1, 2, 3, 4), fromBabel.length, listed);
