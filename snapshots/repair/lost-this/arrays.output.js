var cart = {
  rate: 2,
  items: [],
  total: function () {
    return this.items.reduce((sum, item) => { return sum + item * this.rate; }, 0);
  },
  scale(prices) {
    prices.forEach((price) => { this.items.push(price); });
    return prices.map((price) => { return price * this.rate; });
  },
  copy() {
    return Array.from(this.items, (item) => { return item * this.rate; });
  },
};
