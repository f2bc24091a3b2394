function counted(work) {
  return function () {
    return work.apply(this, arguments) + arguments.length;
  };
}

function sum() {
  var total = 0;
  for (var i = arguments.length - 1; i >= 0; i--) total += arguments[i];
  return total + arguments[arguments.length - 1];
}

function merge(into) {
  var i, count;
  for (i = 1, count = arguments.length; i < count; i++) {
    Object.assign(into, arguments[i]);
  }
  return [into, arguments[1]];
}

function later(a, b) {
  var seen = [];
  for (var i = 3; i < arguments.length; i += 1) seen.push(arguments[i] + a);
  for (i = 0; i < seen.length; i++) seen[i] += b;
  return seen;
}

class Pair extends Array {
  constructor() {
    super(...arguments);
  }
}

function named(args) {
  return function () { return [args, arguments[0]]; };
}

console.log(counted(Math.max)(3, 9), sum(1, 2), merge({}, { a: 1 }), merge.length, merge());
console.log(later(1, 2, 3, 4), later(), new Pair(1, 2).length, named(1)(2));
