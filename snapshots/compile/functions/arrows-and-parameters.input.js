const counter = {
  step: 2,
  add(start = 0, ...more) {
    const next = (n) => n + this.step;
    const wrapped = (n) =>
      ({ n });
    return [start, ...more].map(next).map(wrapped);
  },
};
const adder = (a) => (b) => {
  return a + b;
};
function tail(
  first,
  // Repeated at each part of the loop.
  ...rest
) { return rest; }
console.log(counter.add(undefined, 5), adder(1)(2), tail(1, 2));
