"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
var Cart = /** @class */ (function () {
    function Cart() {
    }
    Cart.prototype.add = function (item) { };
    Cart.empty = function () { return new (_Cart1 || Cart)(); };
    return Cart;
}());
__decorate([logged, __param(0, required)], Cart.prototype, "add", null);
Cart = __decorate([sealed], Cart);
var _Cart1 = Cart;
exports.default = Cart;
