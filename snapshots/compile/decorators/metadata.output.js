// options: decorators decorator-metadata
import { log, Store } from "./decorators";
import * as shapes from "./shapes";
var Role;
(function (Role) {
    Role["Admin"] = "admin";
})(Role || (Role = {}));
var User = /** @class */ (function () {
    function User() {
    }
    return User;
}());
var Service = /** @class */ (function () {
    function Service(store, options) {
        var users = [];
        for (var _i = 2; _i < arguments.length; _i++) {
            users[_i - 2] = arguments[_i];
        }
        this.untyped = 1;
    }
    Service.prototype.find = function (a, b, c, d) {
        if (d === void 0) { d = 1; }
    };
    Service.prototype.is = function (value) { return true; };
    Object.defineProperty(Service.prototype, "size", {
        get: function () { return 1; },
        set: function (value) { },
        enumerable: false,
        configurable: true
    });
    var _a, _b, _c;
    __decorate([
        log,
        __metadata("design:type", Object)
    ], Service.prototype, "untyped", void 0);
    __decorate([
        log,
        __metadata("design:type", String)
    ], Service.prototype, "id", void 0);
    __decorate([
        log,
        __metadata("design:type", String)
    ], Service.prototype, "role", void 0);
    __decorate([
        log,
        __metadata("design:type", User)
    ], Service.prototype, "nullable", void 0);
    __decorate([
        log,
        __metadata("design:type", Object)
    ], Service.prototype, "mixed", void 0);
    __decorate([
        log,
        __metadata("design:type", typeof (_c = typeof shapes !== "undefined" && (_b = shapes.flat) !== void 0 && _b.Square) === "function" ? _c : Object)
    ], Service.prototype, "square", void 0);
    __decorate([
        log,
        __metadata("design:type", Function),
        __metadata("design:paramtypes", [typeof Symbol === "function" ? Symbol : Object, Function, Array, Object]),
        __metadata("design:returntype", void 0)
    ], Service.prototype, "find", null);
    __decorate([
        log,
        __metadata("design:type", Function),
        __metadata("design:paramtypes", [Object]),
        __metadata("design:returntype", Boolean)
    ], Service.prototype, "is", null);
    __decorate([
        log,
        __metadata("design:type", Number),
        __metadata("design:paramtypes", [Object])
    ], Service.prototype, "size", null);
    Service = __decorate([
        log,
        __metadata("design:paramtypes", [typeof (_a = typeof Store !== "undefined" && Store) === "function" ? _a : Object, Object, User])
    ], Service);
    return Service;
}());
export { Service };
