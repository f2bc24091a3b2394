const pairs = ["a"].map(function <Item>(value: Item): Item[] {
  return [value, value];
});
console.log(pairs);
