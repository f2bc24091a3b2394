var limit = 5, exported = {};
exported.limit = /** @class */ (function () {
    function limit() {
    }
    limit.prototype.read = function () { return limit; };
    return limit;
}());
console.log(typeof new exported.limit().read());
