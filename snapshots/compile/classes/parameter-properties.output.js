var Shape = /** @class */ (function () {
    function Shape(
    /** How many. */
    sides, // trails
    scale) {
        if (scale === void 0) { scale = 1; }
        this.sides = sides;
        this.scale = scale;
    }
    return Shape;
}());
export { Shape };
var default_1 = /** @class */ (function (_super) {
    __extends(default_1, _super);
    function default_1(side) {
        var _this = _super.call(this, 4) || this;
        _this.side = side;
        return _this;
    }
    default_1.prototype.area = function (scale) { return this.side * (scale !== null && scale !== void 0 ? scale : 1); };
    default_1.unit = 1;
    return default_1;
}(Shape));
export default default_1;
