var _a, _b;
var calls = 0;
var key = function () { return "k" + calls++; };
var Instance = /** @class */ (function () {
    function Instance() {
        this[_a] = 1;
        this[_b] = 3;
    }
    Instance.prototype[(_a = key(), key())] = function () { return 2; };
    return Instance;
}());
_b = key();
var Static = /** @class */ (function () {
    function Static() {
    }
    var _c, _d;
    _c = Static, _d = key();
    Static[_d] = 4;
    Static.own = _c.k3;
    return Static;
}());
console.log(new Instance(), new Instance().k1(), Static.own, calls);
