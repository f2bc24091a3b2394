const set = new Set([1, 2]);
const maths = { tools: { base: 10, sum(...all) { return all.reduce((a, b) => a + b, this.base); } } };
const list = [
  0,
  ...set,
  ..."ab",
  9,
];
console.log(list, [...[1, 2]], Math.max(...set), maths.tools.sum(1, ...set), new Date(...[2020, 1, 2]).getDate());
