function Door(rows) {
  var self = this,
      size = rows.length,
      open;
  var first = 1,
      me = this, // the door
      last;
  var shut,
      label = function () {
        return self.name;
      },
      that = this;
  rows.forEach(function () { open = me.size = that.n = size; });
  this.all = [open, first, last, shut, label()];
}
console.log(new Door([1]));
