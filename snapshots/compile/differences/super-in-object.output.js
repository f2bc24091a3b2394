var e_1, _a;
var made = [];
var _loop_1 = function (n) {
    made.push(function (_home_1) {
        return _home_1 = { __proto__: { get: function () { return n; } }, get: function () { return Object.getPrototypeOf(_home_1).get.call(this) * 10; } };
    }());
};
try {
    for (var _b = __values([1, 2]), _c = _b.next(); !_c.done; _c = _b.next()) {
        var n = _c.value;
        _loop_1(n);
    }
}
catch (e_1_1) { e_1 = { error: e_1_1 }; }
finally {
    try {
        if (_c && !_c.done && (_a = _b.return)) _a.call(_b);
    }
    finally { if (e_1) throw e_1.error; }
}
console.log(made.map(function (object) { return object.get(); }));
