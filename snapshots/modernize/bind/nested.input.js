var tree = {
  id: 1,
  walk: function () {
    return [1].map(function (a) {
      var inner = this;
      return [2].map(function (b) {
        return [3].map(function (c) { return this.id + inner.id + a + b + c; }.bind(this));
      }, this);
    }.bind(/* the tree */ this));
  },
};
console.log(tree.walk());

// Once the needless `bind` is gone, the outer callback has no `this` either.
console.log([1].map(function () {
  return [2].map(function (n) { return n; }.bind(this));
}));
