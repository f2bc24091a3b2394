globalThis._ = {
  each: (list, f, context) => list.forEach(f, context),
  reduce: (list, f, start, context) => list.reduce(f.bind(context), start),
};
globalThis.angular = { forEach: _.each };
globalThis.goog = { array: { map: (list, f, context) => list.map(f, context) } };

function View(rows) {
  var self = this;
  this.total = 0;
  _.each(rows, function (row) {
    this.total += row;
  }, this);
  _.each(rows, function (row) { self.total += row; }, self);
  angular.forEach(rows, function (row) { this.total += row; }, this);
  this.scaled = goog.array.map(rows, function (row) { return row * this.total; }, this);
  this.sum = _.reduce(rows, function (sum, row) { return sum + row + this.total; }, 0, this);
  this.last = _.reduce(rows, function (view) { return view === this; }, this); // left: own-this
}
console.log(new View([1, 2]));
