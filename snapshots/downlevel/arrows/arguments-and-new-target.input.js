function Probe() {
  this.first = (() => arguments[0])("inner");
  this.isNew = (() => new.target === Probe)();
}
console.log(new Probe("outer"));
