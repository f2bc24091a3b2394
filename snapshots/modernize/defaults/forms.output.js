function greet(name, greeting = "hi", mark = greeting.length) {
  return greeting + name + mark;
}
function fromTsc(x, by = [x]) {
    return [1].map(() => by + typeof this);
}
function choices(a, b = 2, c = 3, d = 4) {
  a = a || 1; // left: not-a-default
  return [a, b, c, d, arguments.length];
}
function fromBabel(x, by = x, plain, ...more) {
  return [x, by, plain, more];
}
const listed = [5].map((n = 1, index) => n + index);
const twice = (n = 1) => {
  return n * 2;
};
function* count(from = 0) {
  yield from;
}
console.log(greet("a"), greet("a", "", null), fromTsc(1), choices(0, null), twice(), [...count()]);
console.log(fromBabel(1), fromBabel(1, 2, 3, 4), fromBabel.length, listed);
