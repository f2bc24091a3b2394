function Door() {
  this.opened = 0;
  this.open = () => { this.opened++; };
  var twice = () => { this.open(); this.open(); };
  function report() { return describe(); }
  const describe = () => "opened " + this.opened;
  this.api = { twice: twice, report: report, owner: () => ({ door: this }) };
  this.later = () => () => this.opened;
  (() => { this.open(); })();
}
var door = new Door();
door.api.twice();
console.log(door.api.report(), door.later()(), door.api.owner().door === door);
