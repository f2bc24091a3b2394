// options: only=let-const
function itself() {
  var space = space || {}; // left: used-before-set
  for (var key in key); // left: used-before-set
  return space;
}
function throughCall(seen) {
  seen.push(peek());
  var value = 5; // left: used-before-set
  function peek() { return value; }
  return seen;
}
function throughCallback(watch) {
  var handle = watch(function () { return typeof handle; }); // left: used-before-set
  return handle;
}
function throughGetter(seen) {
  const o = { get early() { return value; } };
  seen[0] = o.early;
  var value = 1; // left: used-before-set
  return seen;
}
function throughConversion() {
  const text = "" + { toString() { return typeof value; } };
  var value = 1; // left: used-before-set
  return text;
}
function inNextTurn(seen) {
  for (let i = 0, f; i < 2; i++) { if (f) seen.push(f()); f = function () { return value; }; }
  var value = 1; // left: used-before-set
  return seen;
}
function neverSet(out) {
  out.read = function () { return value; };
  if (out) return out;
  var value = 1; // left: used-before-set
}
function afterAnError(out, options) {
  out.read = function () { return value; };
  var value = options.size; // left: used-before-set
}
function whichError() {
  const api = { run() { helper(); } };
  try { api.run(); } catch (error) { return error.name; }
  var helper = function () {}; // left: used-before-set
}
console.log(itself(), throughCall([]), throughCallback((f) => f()), throughGetter([]));
const half = {};
try { afterAnError(half); } catch (error) { console.log(half.read()); }
console.log(throughConversion(), inNextTurn([]), neverSet({}).read(), whichError());
