// options: assume-arrays
var list = [1, , 3];
var first = list[0], rest = list.slice(2), deep = [[5]][0][0];
var Base = /** @class */ (function () {
    function Base(x) {
        this.x = x;
    }
    return Base;
}());
var Derived = /** @class */ (function (_super) {
    __extends(Derived, _super);
    function Derived() {
        var _this = _super !== null && _super.apply(this, arguments) || this;
        _this.y = 2;
        return _this;
    }
    return Derived;
}(Base));
console.log(Math.min.apply(Math, rest), __spreadArray([0], list, true).map(String), first, deep, new Derived(1));
