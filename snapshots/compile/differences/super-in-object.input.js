const made = [];
for (const n of [1, 2]) made.push({ __proto__: { get: () => n }, get() { return super.get() * 10; } });
console.log(made.map((object) => object.get()));
