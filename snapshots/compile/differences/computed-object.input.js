const key = "k", __proto__ = 1;
console.log({ [key]: 1, get visible() { return 2; } }, Object.keys({ __proto__ }));
