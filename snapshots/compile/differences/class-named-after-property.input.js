const limit = 5, exported = {};
exported.limit = class { read() { return limit; } };
console.log(typeof new exported.limit().read());
