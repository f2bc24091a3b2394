setTimeout(function () { this.ready = true; });

function helper(list) {
  list.forEach(function (item) { this.last = item; });
}

Widget.prototype.probe = function (callback) {
  var root = (function () { return this; })();
  setTimeout(function () { this.console.log(root); });
  setTimeout(function () { callback.apply(this, arguments); });
  [1].forEach(function () { console.log(typeof this); });
};
