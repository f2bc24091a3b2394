var Gauge = /** @class */ (function () {
    function Gauge(self) {
        if (self === void 0) { self = (function () { return _this; })(); }
        var _this = this;
        console.log(self === this);
    }
    return Gauge;
}());
new Gauge();
