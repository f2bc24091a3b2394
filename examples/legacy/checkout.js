var EventEmitter = require("events");
var Cart = require("./cart");

function Checkout(cart) {
  this.cart = cart;
  this.till = new EventEmitter();
}

Checkout.prototype.start = function () {
  var that = this;
  // The emitter supplies this `this` on purpose, so both it and the alias stay.
  this.till.on("paid", function () {
    console.log("paid", that.cart.total(0.25), "with", this.listenerCount("paid"), "listener");
  });
};

Checkout.prototype.remind = function () {
  // A bug, for `arrowsmith repair` to find: the timer does not pass the checkout on.
  setTimeout(function () {
    console.log("still in the cart:", this.cart.lines.length);
  }, 1000);
};

var cart = new Cart({ tea: 4, jam: 8 });
cart.add("tea", "jam");
var checkout = new Checkout(cart);
checkout.start();
checkout.till.emit("paid");
