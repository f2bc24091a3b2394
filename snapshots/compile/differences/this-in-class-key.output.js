var maker = { key: "run", make: function () {
        var _this = this;
        return /** @class */ (function () {
            function class_1() {
            }
            class_1.prototype[_this.key] = function () { };
            return class_1;
        }());
    } };
console.log(typeof maker.make().prototype.run);
