var _a;
var Plain = /** @class */ (function () {
    function Plain() {
    }
    return Plain;
}());
var Named = /** @class */ (function () {
    function Inner() {
    }
    Inner.prototype.self = function () { return Inner; };
    return Inner;
}());
var Counter = (_a = /** @class */ (function () {
        function class_1() {
        }
        return class_1;
    }()),
    __setFunctionName(_a, "Counter"),
    _a.start = 1,
    _a.next = _a.start + 1,
    _a);
var withSize = function (Base) { return /** @class */ (function (_super) {
    __extends(class_2, _super);
    function class_2() {
        var _this = _super.apply(this, __spreadArray([], __read(arguments), false)) || this;
        _this.size = 2;
        return _this;
    }
    return class_2;
}(Base)); };
var made = [/** @class */ (function () {
        function class_3() {
        }
        class_3.prototype.m = function () { return 1; };
        return class_3;
    }())];
console.log(Plain.name, new Named().self() === Named, Counter.name, Counter.next);
console.log(new (withSize(Plain))().size, new made[0]().m());
