var slice = Array.prototype.slice;

function join(glue, ...parts) {
  return parts.join(glue);
}
function count(...all) {
  var label = "count";
  return label + all.length;
}
function last(...all) {
  return all.pop();
}
function others(first, ...args) {
  return first + args.join();
}
function forward(args, ...rest) {
  return join.apply(null, [args].concat(rest));
}
class Path {
  constructor(root, ...parts) {
    this.text = root + parts.join("/");
  }
}
console.log(join("-", 1, 2), count(1), last(1, 2), others(1, 2, 3), forward("+", 1, 2), new Path("/", "a"));
console.log(["x"].map((...args) => args.length));
