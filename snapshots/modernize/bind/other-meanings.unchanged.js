var $ = { proxy: (f, ignored) => f };
var rows = { forEach(callback, start) {} };

function Widget(other) {
  var self = this; // left: reassigned
  if (other) self = other;
  this.a = function () { return this.id; }.bind(other);
  this.b = function (n) { return this.id + n; }.bind(this, 1);
  this.c = function () { return this.id; }.bind(self); // left: alias-stays
  this.d = function (n) { return arguments[0]; }.bind(this); // left: own-arguments
  this.e = $.proxy(function () { return this.id; }, this); // left: custom-callee
  rows.forEach(function () { return this.id; }, this); // left: custom-callee
  [1].reduce(function () { return this.id; }, this); // left: own-this
  var bound = function () { return this.id; }.bind(this); // left: inspected
  this.f = bound.name;
  var factory = function () { this.id = 1; }.bind(this); // left: constructed
  this.g = new factory();
  return _.bind( // keeps the widget
    function () { return this.id; }, this); // left: comment-in-the-way
}
