var api = {};
var geo = api;
var makers = {};
function offer(name, make) { makers[name] = make; }

offer("banner", function (text) { return new Banner(text); });

function Banner(text) { this.text = text; }
Banner.prototype.show = function () { return this.text; };

/** Loads. */
var Loader = api.Loader = function (root) {
  this.root = root;
};
Loader.prototype.path = function (name) { return this.root + name; };

var Fault = api.Fault = function () {};
Fault.prototype.kind = function () { return 1; };

geo.Pin = function (x) { this.x = x; };
geo.Pin.prototype.drop = function () { return this.x; };

function Till() { this.sum = 0; }
// The total so far.
Till.prototype.total = total;
Till.prototype.add = add;
Till.prototype.shared = shared;

/** Adds `n`. */
function add(n) {
  this.sum += n;
  return this;
}

function total() { return this.sum + shared(); }
function shared() { return 0; }

function Both(a, b) {
  var parts = ["and"].concat([a, b]);
  Banner.apply(this, parts);
}
Both.prototype = Object.create(Banner.prototype);
Both.prototype.constructor = Both;

console.log(makers.banner("a").show(), new Loader("b").path("c"), typeof Fault.name, new geo.Pin(1).drop());
console.log(new Till().add(2).total(), new Both(1, 2).show());
