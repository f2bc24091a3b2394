function Cart(rate) {
  var self = this; // for the callbacks
  self.rate = rate;
  self.totals = [[1, 2], [3]].map(function (prices) {
    return prices.reduce(function (sum, price) {
      return sum + price * self.rate;
    }, 0);
  });
}
console.log(new Cart(2).totals);
