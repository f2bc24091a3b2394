const a = 1, key = "k";
const short = {
  a, // after a shorthand
  twice() { return this.a * 2; },
  get half() { return this.a / 2; },
};
const computed = {
  first: 1,
  // Leads the key.
  [key + 1]: { [key]: 2 },
  a,
};
const make = () => ({ [key]: a });
console.log(short.twice(), short.half, computed, make());
