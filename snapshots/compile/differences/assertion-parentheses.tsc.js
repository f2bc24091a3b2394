var n = 1;
var object = { n: 2, get: function () { return this.n; } };
console.log(--n, 0.1 * 0.2 * 0.3, (object === null || object === void 0 ? void 0 : object.get)());
