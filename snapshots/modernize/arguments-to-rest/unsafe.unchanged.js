function usesMore() {
  var all = [].slice.call(arguments); // left: other-arguments
  return arguments.length + all;
}
function overlaps(first, second) {
  return [].slice.call(arguments, 1); // left: parameter-count
}
function strict() {
  "use strict";
  return [].slice.call(arguments); // left: parameter-list
}
var accessor = { get all() { return [].slice.call(arguments); } }; // left: parameter-list
function repeats(a, a) {
  return [].slice.call(arguments, 2); // left: duplicate-parameters
}
function inALoop(lists) {
  while (lists.length < 2) lists.push([].slice.call(arguments, 1)); // left: copied-again
}
function readEarly() {
  var before = all;
  var all = [].slice.call(arguments); // left: used-before-set
}
function hidesAnOuterName(size = all.length) {
  var all = [].slice.call(arguments, 1); // left: reassigned
}
function keepsTheCounter() {
  var all = []; // left: reassigned
  for (var i = 0; i < arguments.length; i++) all[i] = arguments[i];
  return i;
}
function ownArray(Array) {
  return Array.prototype.slice.call(arguments, 1);
}
function leavesHoles(first) {
  var all = [];
  for (var i = 1; i < arguments.length; i++) all[i] = arguments[i];
}
