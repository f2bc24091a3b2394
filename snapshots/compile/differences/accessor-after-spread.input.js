let reads = 0;
const counter = { ...{ a: 1 }, get next() { return ++reads; } };
console.log(counter.next, counter.next);
