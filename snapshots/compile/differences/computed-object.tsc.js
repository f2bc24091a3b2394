var _a;
var key = "k", __proto__ = 1;
console.log((_a = {}, _a[key] = 1, Object.defineProperty(_a, "visible", {
    get: function () { return 2; },
    enumerable: false,
    configurable: true
}), _a), Object.keys({ __proto__: __proto__ }));
