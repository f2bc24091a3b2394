var Gauge = /** @class */ (function () {
    function Gauge(self) {
        var _this = this;
        if (self === void 0) { self = (function () { return _this; })(); }
        console.log(self === this);
    }
    return Gauge;
}());
new Gauge();
