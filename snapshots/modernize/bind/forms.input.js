globalThis._ = globalThis.goog = { bind: (f, receiver) => f.bind(receiver) };
globalThis.$ = { proxy: _.bind };
globalThis.angular = { bind: (receiver, f) => f.bind(receiver) };

var scale = {
  factor: 2,
  all: function () {
    var self = this;
    return [
      function () { return this.factor; }.bind(this)(),
      (function () { return this.factor + self.factor; }).bind(self)(),
      _.bind(function () { return this.factor; }, this)(),
      $.proxy(function () { return this.factor; }, this)(),
      goog.bind(function () { return this.factor; }, this)(),
      angular.bind(this, function () { return this.factor; })(),
      (function (n) { return this.factor * n; }).call(this, 5),
      (function () { return this.factor; }).apply(this),
      [1].map(function (n) { return this.factor * n; }, this),
      Array.from([1], function (n) { return this.factor * n; }, this),
    ];
  },
};
console.log(scale.all());
