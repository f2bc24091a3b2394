const maker = { key: "run", make() { return class { [this.key]() {} }; } };
console.log(typeof maker.make().prototype.run);
