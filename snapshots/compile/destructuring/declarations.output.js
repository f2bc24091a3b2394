var source = function () { return ({ a: 1, b: { c: 2 }, "x-y": 3, list: new Set([4, 5, 6]) }); };
var _a = source(), 
// Leads `a`.
a = _a.a, c = _a.b.c, _b = _a.missing, missing = _b === void 0 ? a + c : _b, _c = "x-" + "y", computed = _a[_c], _d = __read(_a.list), four = _d[0], others = _d.slice(1);
function area(_a, _b) {
    var width = _a.width, _c = _a.height, height = _c === void 0 ? width : _c;
    var _d = _b === void 0 ? [1] : _b, _e = __read(_d, 1), scale = _e[0];
    var _f = [];
    for (var _i = 2; _i < arguments.length; _i++) {
        _f[_i - 2] = arguments[_i];
    }
    var _g = __read(_f, 1), unit = _g[0];
    return width * height * scale + unit;
}
try {
    null.x;
}
catch (_e) {
    var label = _e.label;
    console.log(label);
}
console.log(a, c, missing, computed, four, others, area({ width: 2 }, undefined, "m"));
