var box = {
  size: 3,
  sizes: function () {
    const self = this;
    return [1].map(function (n) {
      let that = self;
      return [n].map(function (m) { return m * that.size; });
    });
  },
};
console.log(box.sizes());
