var base = { a: 1, b: { c: 2, d: 3 }, "e-f": 4, 5: 6 }, key = function () { return "a"; }, on = false;
console.log(__assign({}, base), __assign(__assign(__assign(__assign(__assign({ z: 0 }, base), { a: 2 }), (on && { y: 1 })), null), 1));
console.log(__assign(__assign({}, base), { 
    // Leads `on`.
    on: on, first: 1, second: 2, // Trails `second`.
    key: key }));
var _a = base, _b = key(), one = _a[_b], _c = _a.b, c = _c.c, inner = __rest(_c, ["c"]), four = _a["e-f"], six = _a[5], others = __rest(_a, [typeof _b === "symbol" ? _b : _b + "", "b", 'e-f', "5"]);
console.log(one, c, inner, four, six, others);
function render(_a) {
    if (_a === void 0) { _a = base; }
    var a = _a.a, props = __rest(_a, ["a"]);
    return [a, props];
}
var pick = function (_a) {
    var a = _a.a, props = __rest(_a, ["a"]);
    return props;
};
console.log(render(), pick({ a: 1, z: 2 }));
var first, remaining;
console.log((first = base.a, remaining = __rest(base, ["a"]), base) === base, first, remaining);
