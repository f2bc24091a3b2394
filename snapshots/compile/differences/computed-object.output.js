var _a, _b;
var key = "k", __proto__ = 1;
console.log((_a = {}, _a[key] = 1, Object.defineProperty(_a, "visible", {
    get: function () { return 2; },
    enumerable: true,
    configurable: true
}), _a), Object.keys((_b = {}, Object.defineProperty(_b, "__proto__", {
    enumerable: true,
    configurable: true,
    writable: true,
    value: __proto__
}), _b)));
