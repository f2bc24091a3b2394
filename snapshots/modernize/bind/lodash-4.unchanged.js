var _ = require("lodash");

function View(rows) {
  _.each(rows, function (row) { this.add(row); }, this); // left: lodash-version
}
