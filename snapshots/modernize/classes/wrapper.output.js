"use strict";
var shape_1 = require("shapes");
/** @class */
/** A round one. */
class Circle extends shape_1.Shape {
    constructor(radius) {
        super("circle");
        var _this = this;
        _this.radius = radius;
    }

    draw(pen) {
        var _this = this;
        super.draw(pen);
        pen.later(function () { return shape_1.Shape.prototype.fill.call(_this); });
    }
}
// How many there are.
Circle.count = 0;
exports.Circle = Circle;
// options: only=classes
