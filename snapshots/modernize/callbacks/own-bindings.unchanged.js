run(function () { return this; }); // left: own-this
run(function (size = this.size) {}); // left: own-this
run(function () { return () => this; }); // left: own-this
run(function () { return class { [this.key]() {} }; }); // left: own-this
run(function () { return arguments[0]; }); // left: own-arguments
run(function () { return new.target; }); // left: own-new-target
run(function () { return eval("this"); }); // left: eval
run(function* () {}); // left: generator
run(function (a, a) {}); // left: duplicate-parameters
run(function (await) {}); // left: reserved-name
run(function () { yield: for (;;); }); // left: reserved-name
run(function save() {}); // left: named
run(function again() { again(); }); // left: name-in-use
run(async function // left: comment-in-the-way
  () {});

// arrowsmith-ignore
run(function () {}); // left: ignored

var api = { describe: function () {} };
Store.prototype.kind = function () {};
