function later(f) { console.log(f(1)); }

function Clock() {
  this.ticks = 2;
  later((function(_this) {
    return function(step) {
      /* A comment
         of two lines. */
      var text = "a\
        b";
      return text + (_this.ticks + step);
    };
  })(this));
  later((function(_this) {
    return function() {
      return _this.ticks;
    };
  }(this)));
  (function (self) {
    later(function () { return self.ticks; });
  })(this);
  (function (owner) { later(function () { return owner.ticks; }); })(this);
}
new Clock();
