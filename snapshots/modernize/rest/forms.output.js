function counted(work) {
  return function (...args) {
    return work.apply(this, args) + args.length;
  };
}

function sum(...args) {
  var total = 0;
  for (var i = args.length - 1; i >= 0; i--) total += args[i];
  return total + args[args.length - 1];
}

function merge(into, ...args) {
  var i, count;
  for (i = 0, count = args.length; i < count; i++) {
    Object.assign(into, args[i]);
  }
  return [into, args[0]];
}

function later(a, b, ...args) {
  var seen = [];
  for (var i = 1; i < args.length; i += 1) seen.push(args[i] + a);
  for (i = 0; i < seen.length; i++) seen[i] += b;
  return seen;
}

class Pair extends Array {
  constructor(...args) {
    super(...args);
  }
}

function named(args) {
  return function (...rest) { return [args, rest[0]]; };
}

console.log(counted(Math.max)(3, 9), sum(1, 2), merge({}, { a: 1 }), merge.length, merge());
console.log(later(1, 2, 3, 4), later(), new Pair(1, 2).length, named(1)(2));
