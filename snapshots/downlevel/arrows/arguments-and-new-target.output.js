function Probe() {
  var _newTarget = new.target;
  var arguments_1 = arguments;
  this.first = (function () { return arguments_1[0]; })("inner");
  this.isNew = (function () { return _newTarget === Probe; })();
}
console.log(new Probe("outer"));
