// options: decorators
import { inject, log, sealed } from "./decorators";
/** Leads the class. */
var Cart = /** @class */ (function (_super) {
    __extends(Cart, _super);
    function Cart(store, other) {
        var _this = _super.call(this) || this;
        _this.store = store;
        /** Leads the field. */
        _this.items = [];
        return _this;
    }
    Cart_1 = Cart;
    Cart.prototype[_a = key()] = function () { };
    Cart.prototype.add = function (item) { return new Cart_1(item); };
    Object.defineProperty(Cart.prototype, "total", {
        get: function () { return 0; },
        set: function (value) { },
        enumerable: false,
        configurable: true
    });
    var Cart_1;
    var _a;
    Cart.count = Cart_1.start();
    __decorate([
        log,
        sealed
    ], Cart.prototype, "items", void 0);
    __decorate([
        log
    ], Cart.prototype, "no value", void 0);
    __decorate([
        log
    ], Cart.prototype, _a, null);
    __decorate([
        __param(0, log)
    ], Cart.prototype, "add", null);
    __decorate([
        log,
        __param(0, log)
    ], Cart.prototype, "total", null);
    __decorate([
        log
    ], Cart, "count", void 0);
    Cart = Cart_1 = __decorate([
        sealed,
        log({ level: 1 }) // Trails a decorator.
        ,
        __param(0, inject("store")),
        __param(1, inject(Cart)),
        __param(1, log)
    ], Cart);
    return Cart;
}(Base));
export { Cart };
var Shop;
(function (Shop) {
    var Till = /** @class */ (function () {
        function Till() {
        }
        Till = __decorate([
            sealed
        ], Till);
        return Till;
    }());
    Shop.Till = Till;
})(Shop || (Shop = {}));
var default_1 = /** @class */ (function () {
    function default_1() {
    }
    default_1 = __decorate([
        sealed
    ], default_1);
    return default_1;
}());
export default default_1;
