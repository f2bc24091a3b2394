function later(f) { console.log(f(1)); }

function Clock() {
  this.ticks = 2;
  later((step) => {
    /* A comment
       of two lines. */
    var text = "a\
        b";
    return text + (this.ticks + step);
  });
  later(() => this.ticks);
  (() => {
    later(() => this.ticks);
  })();
  (function (owner) { later(() => owner.ticks); })(this);
}
new Clock();
