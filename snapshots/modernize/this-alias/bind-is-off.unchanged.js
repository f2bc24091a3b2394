// options: skip=bind
function bound() {
  var self = this; // left: pass-off
  return function () { return self.a + this.b; }.bind(this);
}
