function Cart(rate) {
  "use strict";
  var _this = this;
  this.rate = rate;
  this.total = function (prices) { return prices.reduce(function (sum, price) { return sum + price * _this.rate; }, 0); };
  this.describe = function () { return ({ rate: _this.rate }); };
  this.reset = async function (now) {
    _this.rate = await now;
  };
}
console.log(new Cart(2).total([1, 2]), new Cart(3).describe());
