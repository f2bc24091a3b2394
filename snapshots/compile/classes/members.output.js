/** A point that counts its instances. */
var Point = /** @class */ (function () {
    function Point(x) {
        if (x === void 0) { x = 0; }
        var _this = this;
        // Set before the constructor's own code.
        this.tag = "p"; // trails the field
        this.describe = function () { return "".concat(_this.tag, "(").concat(_this.x, ")"); };
        this.x = x;
        Point.count++;
    }
    Object.defineProperty(Point.prototype, "double", {
        /** Twice `x`. */
        get: function () { return this.x * 2; },
        set: function (value) { this.x = value / 2; },
        enumerable: false,
        configurable: true
    });
    Point.origin = function () { return new this(); };
    Point.prototype["to-text"] = function () {
        return this.describe();
    };
    Point.count = 0;
    return Point;
}()); // trails the class
var point = Point.origin();
point.double = 8;
console.log(point["to-text"](), point.double, Point.count);
