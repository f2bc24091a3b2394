globalThis._ = globalThis.goog = { bind: (f, receiver) => f.bind(receiver) };
globalThis.$ = { proxy: _.bind };
globalThis.angular = { bind: (receiver, f) => f.bind(receiver) };

var scale = {
  factor: 2,
  all: function () {
    return [
      (() => this.factor)(),
      (() => this.factor + this.factor)(),
      (() => this.factor)(),
      (() => this.factor)(),
      (() => this.factor)(),
      (() => this.factor)(),
      ((n) => this.factor * n)(5),
      (() => this.factor)(),
      [1].map((n) => this.factor * n),
      Array.from([1], (n) => this.factor * n),
    ];
  },
};
console.log(scale.all());
