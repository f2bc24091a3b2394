const reads = [];
for (let i = 0; i < 2; reads.push(() => i), i++) console.log(i);
console.log(reads.map((read) => read()));
