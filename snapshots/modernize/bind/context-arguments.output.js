globalThis._ = {
  each: (list, f, context) => list.forEach(f, context),
  reduce: (list, f, start, context) => list.reduce(f.bind(context), start),
};
globalThis.angular = { forEach: _.each };
globalThis.goog = { array: { map: (list, f, context) => list.map(f, context) } };

function View(rows) {
  this.total = 0;
  _.each(rows, (row) => {
    this.total += row;
  });
  _.each(rows, (row) => { this.total += row; });
  angular.forEach(rows, (row) => { this.total += row; });
  this.scaled = goog.array.map(rows, (row) => row * this.total);
  this.sum = _.reduce(rows, (sum, row) => sum + row + this.total, 0);
  this.last = _.reduce(rows, function (view) { return view === this; }, this); // left: own-this
}
console.log(new View([1, 2]));
