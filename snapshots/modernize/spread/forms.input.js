// options: only=spread
var shop = {
  cart: { rows: [], add: function () { return this.rows.push.apply(this.rows, arguments); } },
  run: function (given, ...others) {
    var numbers = [3, 9], copy = Array.prototype.slice.call(arguments, 1);
    function count() { return arguments.length; }
    if (given) numbers = numbers.concat(given);
    return [
      Math.max.apply(Math, numbers),
      Math.min.apply(null, numbers.map(Math.sqrt)),
      this.cart.add.apply(this.cart, copy),
      this.cart.add.apply(this.cart, [ 1, 2 ]),
      count.apply(undefined, others),
      count.apply(null, [1, , 3]),
      [].concat.apply([], [numbers].concat([copy])),
      Array.isArray(others) ? count.apply(void 0, others) : 0,
    ];
  },
};
console.log(shop.run([4], 5, 6));
