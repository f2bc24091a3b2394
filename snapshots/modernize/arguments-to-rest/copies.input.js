var slice = Array.prototype.slice;

function join(glue) {
  var parts = Array.prototype.slice.call(arguments, 1);
  return parts.join(glue);
}
function count() {
  var label = "count", all = slice.call(arguments);
  return label + all.length;
}
function last() {
  const all = Array.from(arguments);
  return all.pop();
}
function others(first,) {
  return first + [...arguments].slice(1).join();
}
function forward(args) {
  return join.apply(null, [args].concat([].slice.apply(arguments, [1])));
}
class Path {
  constructor(root) {
    let parts = [].slice.call(arguments, 1);
    this.text = root + parts.join("/");
  }
}
console.log(join("-", 1, 2), count(1), last(1, 2), others(1, 2, 3), forward("+", 1, 2), new Path("/", "a"));
console.log(["x"].map(function () { return [].slice.call(arguments).length; }));
