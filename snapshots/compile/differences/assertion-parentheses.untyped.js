let n = 1;
const object = { n: 2, get() { return this.n; } };
console.log(-(-n), 0.1 * (0.2 * 0.3), (object?.get)());
