const reads = [];
function collect() {
  outer: for (let i = 0; i < 6; i++) {
    var last = i;
    if (i === 0) continue;
    reads.push(() => i);
    if (i === 1) i++;
    for (const key in { a: 1, b: 2 }) {
      reads.push(() => key + this.suffix);
      if (i === 4) return arguments[0] + this.suffix + last;
    }
    if (i > 4) break outer;
  }
}
console.log(collect.call({ suffix: "!" }, "done"));
let n = 0;
while (true) {
  const copy = n++;
  reads.push(() => copy);
  if (n > 1) break;
}
for (let j = 0; reads.push(() => j) && j < 2; j++) n++;
console.log(reads.map((read) => read()), n);
