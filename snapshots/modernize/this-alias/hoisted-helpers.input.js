function Basket(shop) {
  var vm = this;

  vm.items = [];
  vm.add = add;
  vm.total = total;

  activate();

  // Needs no `this`, and so stays.
  function activate() {
    add(shop.gift);
  }

  /**
   * Adds one.
   */
  function add(item) {
    vm.items.push(label(item));

    function label(it) { return `${vm.items.length}:
  ${it}`; } // numbered
  }

  function total() {
    return vm.items.length;
  };
}

function Router(layers) {
  var self = this
  var index = 0
  this.seen = []

  // start
  next()
  ;[1].forEach(next)

  function next () {
    self.seen.push(layers[index++])
  }
}

var basket = new Basket({ gift: "card" });
(0, basket.add)("pen");
console.log(basket.items, basket.total(), new Router("ab").seen);
