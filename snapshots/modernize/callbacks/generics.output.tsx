const pairs = ["a"].map(<Item,>(value: Item): Item[] => [value, value]);
console.log(pairs);
