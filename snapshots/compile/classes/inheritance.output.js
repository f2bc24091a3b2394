var Animal = /** @class */ (function () {
    function Animal(name) {
        var tricks = [];
        for (var _i = 1; _i < arguments.length; _i++) {
            tricks[_i - 1] = arguments[_i];
        }
        this.name = name;
        this.tricks = tricks;
    }
    Animal.prototype.speak = function () {
        var words = [];
        for (var _i = 0; _i < arguments.length; _i++) {
            words[_i] = arguments[_i];
        }
        return __spreadArray([this.name], __read(words), false).join(" ");
    };
    Animal.create = function (name) { return new this(name); };
    return Animal;
}());
var Silent = /** @class */ (function (_super) {
    __extends(Silent, _super);
    function Silent() {
        return _super !== null && _super.apply(this, arguments) || this;
    }
    return Silent;
}(Animal));
var Tagged = /** @class */ (function (_super) {
    __extends(Tagged, _super);
    function Tagged() {
        var _this = _super.apply(this, __spreadArray([], __read(arguments), false)) || this;
        _this.tag = 7;
        return _this;
        // The constructor made for the field takes this comment.
    }
    return Tagged;
}(Animal));
var Named = /** @class */ (function (_super) {
    __extends(Named, _super);
    function Named() {
        return _super.call(this, "named") || this;
    }
    return Named;
}(Animal));
var Dog = /** @class */ (function (_super) {
    __extends(Dog, _super);
    function Dog(name) {
        // Leads the call.
        var _this = _super.call(this, name, "sit") || this;
        _this.legs = 4;
        _this.bark = function () { return _super.prototype.speak.call(_this, "woof"); };
        if (!name)
            return _this;
        _this.known = true;
        return _this;
    }
    Dog.prototype.speak = function () {
        var _a;
        var words = [];
        for (var _i = 0; _i < arguments.length; _i++) {
            words[_i] = arguments[_i];
        }
        return _super.prototype.speak.apply(this, __spreadArray([], __read(words), false)) + "!" + ((_a = _super.prototype.missing) === null || _a === void 0 ? void 0 : _a.call(this));
    };
    Dog.create = function () { return _super.create.call(this, "rex"); };
    return Dog;
}(Animal));
var Late = /** @class */ (function (_super) {
    __extends(Late, _super);
    function Late(name) {
        var _newTarget = this.constructor;
        var _this = this;
        var upper = name.toUpperCase();
        _this = _super.call(this, upper) || this;
        _this.kind = _newTarget.name;
        return _this;
    }
    return Late;
}(Animal));
console.log(new Silent("s").speak(), new Tagged("t").tag, new Named().name, new Late("l"));
console.log(Dog.create().speak("hi"), new Dog("").bark(), new Dog("d") instanceof Animal);
