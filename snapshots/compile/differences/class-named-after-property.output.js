var limit = 5, exported = {};
exported.limit = /** @class */ (function () {
    function class_1() {
    }
    class_1.prototype.read = function () { return limit; };
    return class_1;
}());
console.log(typeof new exported.limit().read());
