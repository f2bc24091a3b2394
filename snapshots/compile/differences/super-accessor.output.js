var _superProperty = function (parent, key, receiver) {
    function find() {
        var found, holder = parent;
        while (!(found = Object.getOwnPropertyDescriptor(holder, key)) && (holder = Object.getPrototypeOf(holder)));
        return found || { writable: true };
    }
    return {
        get value() {
            var found = find();
            return found.get ? found.get.call(receiver) : found.value;
        },
        set value(value) {
            var found = find(), own = Object.getOwnPropertyDescriptor(receiver, key);
            if (found.set) found.set.call(receiver, value);
            else if (!found.writable || (own && !own.writable)) throw new TypeError("Cannot set super." + String(key));
            else if (own) receiver[key] = value;
            else Object.defineProperty(receiver, key, { value: value, writable: true, enumerable: true, configurable: true });
        }
    };
};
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
    Derived.prototype.grow = function () { _superProperty(_super.prototype, "size", this).value = 1; _superProperty(_super.prototype, "size", this).value++; _superProperty(_super.prototype, "own", this).value = true; return _superProperty(_super.prototype, "size", this).value; };
    return Derived;
}(Base));
var derived = new Derived();
console.log(derived.grow(), derived, Base.prototype.own);
