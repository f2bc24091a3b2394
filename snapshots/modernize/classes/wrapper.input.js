"use strict";
var tslib_1 = require("tslib");
var shape_1 = require("shapes");
/** A round one. */
var Circle = /** @class */ (function (_super) {
    tslib_1.__extends(Circle, _super);
    function Circle(radius) {
        var _this = _super.call(this, "circle") || this;
        _this.radius = radius;
        return _this;
    }
    Circle.prototype.draw = function (pen) {
        var _this = this;
        _super.prototype.draw.call(this, pen);
        pen.later(function () { return _super.prototype.fill.call(_this); });
    };
    // How many there are.
    Circle.count = 0;
    return Circle;
}(shape_1.Shape));
exports.Circle = Circle;
// options: only=classes
