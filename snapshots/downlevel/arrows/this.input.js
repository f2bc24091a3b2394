function Cart(rate) {
  "use strict";
  this.rate = rate;
  this.total = (prices) => prices.reduce((sum, price) => sum + price * this.rate, 0);
  this.describe = () => ({ rate: this.rate });
  this.reset = async now => {
    this.rate = await now;
  };
}
console.log(new Cart(2).total([1, 2]), new Cart(3).describe());
