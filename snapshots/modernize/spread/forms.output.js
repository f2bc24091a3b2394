// options: only=spread
var shop = {
  cart: { rows: [], add: function () { return this.rows.push(...arguments); } },
  run: function (given, ...others) {
    var numbers = [3, 9], copy = Array.prototype.slice.call(arguments, 1);
    function count() { return arguments.length; }
    if (given) numbers = numbers.concat(given);
    return [
      Math.max(...numbers),
      Math.min(...numbers.map(Math.sqrt)),
      this.cart.add(...copy),
      this.cart.add(1, 2),
      count(...others),
      count(...[1, , 3]),
      [].concat(...[numbers].concat([copy])),
      Array.isArray(others) ? count(...others) : 0,
    ];
  },
};
console.log(shop.run([4], 5, 6));
