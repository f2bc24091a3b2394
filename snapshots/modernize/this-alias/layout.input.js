function Panel(kind) {
  var _this = this,
      // The first line.
      title = "a",
      body = "b";
  var me = this, // for short
      sizes = {
        small: 1
      };

  on(function (first,
               second) {
    return _this.draw(first,
                      second);
  });
  me.draw(title,
          body);
  switch (kind) {
    case 1:
      var self = this;

      return (function () { self.draw(sizes); }());
  }
  var value = (function () {
    me.draw();
  }());
  on((function () { this.draw(); }.bind(this)));
  on(/** @type {Handler} */ (function () { me.draw(); }));
}
