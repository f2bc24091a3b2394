var api = {};
var geo = api;
var makers = {};
function offer(name, make) { makers[name] = make; }

class Banner {
  constructor(text) { this.text = text; }
  show() { return this.text; }
}

offer("banner", (text) => new Banner(text));

/** Loads. */
class Loader {
  constructor(root) {
    this.root = root;
  }

  path(name) { return this.root + name; }
}

api.Loader = Loader;

var Fault = api.Fault = class {
  kind() { return 1; }
};

geo.Pin = class {
  constructor(x) { this.x = x; }
  drop() { return this.x; }
};

class Till {
  constructor() { this.sum = 0; }

  // The total so far.
  total() { return this.sum + shared(); }

  /** Adds `n`. */
  add(n) {
    this.sum += n;
    return this;
  }
}
Till.prototype.shared = shared;

function shared() { return 0; }

class Both extends Banner {
  constructor(a, b) {
    var parts = ["and"].concat([a, b]);
    super(...parts);
  }
}

console.log(makers.banner("a").show(), new Loader("b").path("c"), typeof Fault.name, new geo.Pin(1).drop());
console.log(new Till().add(2).total(), new Both(1, 2).show());
