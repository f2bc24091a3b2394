function Menu() {} // left: global
Menu.prototype.open = function () {};

(function () {
  window.app.Panel = function () {}; // left: global
  window.app.Panel.prototype.open = function () {};
})();

String.prototype.shout = function () {}; // left: member-apart
// options: only=classes
