var maker = { key: "run", make: function () { return /** @class */ (function () {
        function class_1() {
        }
        class_1.prototype[this.key] = function () { };
        return class_1;
    }()); } };
console.log(typeof maker.make().prototype.run);
