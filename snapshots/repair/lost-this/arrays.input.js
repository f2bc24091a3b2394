var cart = {
  rate: 2,
  items: [],
  total: function () {
    return this.items.reduce(function (sum, item) { return sum + item * this.rate; }, 0);
  },
  scale(prices) {
    prices.forEach(function (price) { this.items.push(price); });
    return prices.map(function (price) { return price * this.rate; });
  },
  copy() {
    return Array.from(this.items, function (item) { return item * this.rate; });
  },
};
