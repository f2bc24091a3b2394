var box = {
  size: 3,
  sizes: function () {
    return [1].map((n) => [n].map((m) => m * this.size));
  },
};
console.log(box.sizes());
