"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.Registry = void 0;
var Registry = /** @class */ (function () {
    function Registry() {
    }
    return Registry;
}());
exports.Registry = Registry;
Registry.all = [];
Registry.all.push("first");
