var tree = {
  id: 1,
  walk: function () {
    return [1].map((a) => [2].map((b) => [3].map((c) => this.id + this.id + a + b + c))/* the tree */ );
  },
};
console.log(tree.walk());

// Once the needless `bind` is gone, the outer callback has no `this` either.
console.log([1].map(() => [2].map((n) => n)));
