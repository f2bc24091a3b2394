// options: define-class-fields
var Base = /** @class */ (function () {
    function Base() {
    }
    Object.defineProperty(Base.prototype, "size", {
        set: function (value) { console.log("setter ran"); },
        enumerable: false,
        configurable: true
    });
    return Base;
}());
var Box = /** @class */ (function (_super) {
    __extends(Box, _super);
    function Box() {
        var _this = _super.apply(this, __spreadArray([], __read(arguments), false)) || this;
        Object.defineProperty(_this, "size", {
            enumerable: true,
            configurable: true,
            writable: true,
            value: 1
        });
        Object.defineProperty(_this, "empty", {
            enumerable: true,
            configurable: true,
            writable: true,
            value: void 0
        });
        return _this;
    }
    Object.defineProperty(Box.prototype, "open", {
        enumerable: false,
        configurable: true,
        writable: true,
        value: function () { return "open"; }
    });
    Object.defineProperty(Box, "kind", {
        enumerable: true,
        configurable: true,
        writable: true,
        value: "box"
    });
    return Box;
}(Base));
console.log(new Box(), Box.kind, new Box().open(), Object.keys(Box.prototype));
