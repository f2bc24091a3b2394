Log.prototype.later = function () {
  setTimeout(function () { this.lines.push(arguments.length); }, 0, 'a', 'b');
  this.parts.forEach(function* () { yield this.lines; });
};
