function Door() {
  var door = this;
  this.opened = 0;
  this.open = function () { door.opened++; };
  var twice = function () { door.open(); door.open(); };
  function report() { return describe(); }
  function describe() { return "opened " + door.opened; };
  this.api = { twice: twice, report: report, owner: function () { return { door }; } };
  this.later = function () {
    return function () { return door.opened; };
  };
  (function () { door.open(); }());
}
var door = new Door();
door.api.twice();
console.log(door.api.report(), door.later()(), door.api.owner().door === door);
