Log.prototype.later = function () {
  setTimeout(function () { this.lines.push(arguments.length); }.bind(this), 0, 'a', 'b');
  this.parts.forEach(function* () { yield this.lines; }.bind(this));
};
