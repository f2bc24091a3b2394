function pick(list) {
  var rows = $("tr"), sorted = _.chain(list).sortBy("id");
  this.cells = rows.find("td");
  $("p").filter(function () { return this.id; }, this); // left: no-this-argument
  rows.map(function () { return this.id; }, this); // left: no-this-argument
  this.cells.map(function () { return this.id; }, this); // left: no-this-argument
  this.$links.filter(function () { return this.id; }, this); // left: no-this-argument
  _(list).forEach(function (it) { this.add(it); }, this); // left: no-this-argument
  sorted.map(function (it) { return this.add(it); }, this); // left: no-this-argument

  // These are arrays again.
  rows.toArray().map((it) => this.add(it));
  sorted.value().forEach((it) => { this.add(it); });
  _.keys(list).forEach((it) => { this.add(it); });
}
