var reads = 0;
var counter = __assign({ a: 1 }, { get next() { return ++reads; } });
console.log(counter.next, counter.next);
