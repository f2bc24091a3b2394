function Basket(shop) {
  /**
   * Adds one.
   */
  const add = (item) => {
    const label = (it) => `${this.items.length}:
  ${it}`; // numbered

    this.items.push(label(item));
  };

  const total = () => this.items.length;

  this.items = [];
  this.add = add;
  this.total = total;

  activate();

  // Needs no `this`, and so stays.
  function activate() {
    add(shop.gift);
  }
}

function Router(layers) {
  var index = 0
  this.seen = []

  const next = () => {
    this.seen.push(layers[index++])
  }

  // start
  next()
  ;[1].forEach(next)
}

var basket = new Basket({ gift: "card" });
(0, basket.add)("pen");
console.log(basket.items, basket.total(), new Router("ab").seen);
