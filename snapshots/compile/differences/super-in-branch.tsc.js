var Base = /** @class */ (function () {
    function Base(n) {
        return { n: n };
    }
    return Base;
}());
var Derived = /** @class */ (function (_super) {
    __extends(Derived, _super);
    function Derived(flag) {
        var _this = this;
        _this.field = true;
        if (flag)
            _this = _super.call(this, 1) || this;
        else
            _this = _super.call(this, 2) || this;
        return _this;
    }
    return Derived;
}(Base));
console.log(new Derived(true), new Derived(false));
