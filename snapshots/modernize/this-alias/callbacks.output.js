function Cart(rate) {
  // for the callbacks
  this.rate = rate;
  this.totals = [[1, 2], [3]].map((prices) => {
    return prices.reduce((sum, price) => sum + price * this.rate, 0);
  });
}
console.log(new Cart(2).totals);
