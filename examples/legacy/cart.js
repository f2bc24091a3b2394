function Cart(prices) {
  var self = this;
  this.prices = prices;
  this.lines = [];
  this.add = function () {
    var names = Array.prototype.slice.call(arguments);
    names.forEach(function (name) {
      self.lines.push({ name: name, price: self.prices[name] });
    });
  };
}

Cart.prototype.total = function (taxRate) {
  return this.lines.reduce(function (sum, line) {
    return sum + this.withTax(line.price, taxRate);
  }.bind(this), 0);
};

Cart.prototype.withTax = function (price, taxRate) {
  return price * (1 + taxRate);
};

module.exports = Cart;
