var Base = /** @class */ (function () {
    function Base() {
    }
    Object.defineProperty(Base.prototype, "size", {
        get: function () { return this.n; },
        set: function (n) { this.n = n; },
        enumerable: false,
        configurable: true
    });
    return Base;
}());
var Derived = /** @class */ (function (_super) {
    __extends(Derived, _super);
    function Derived() {
        return _super !== null && _super.apply(this, arguments) || this;
    }
    Derived.prototype.grow = function () { _super.prototype.size = 1; _super.prototype.size++; _super.prototype.own = true; return _super.prototype.size; };
    return Derived;
}(Base));
var derived = new Derived();
console.log(derived.grow(), derived, Base.prototype.own);
