var counter = {
    step: 2,
    add: function (start) {
        var _this = this;
        if (start === void 0) { start = 0; }
        var more = [];
        for (var _i = 1; _i < arguments.length; _i++) {
            more[_i - 1] = arguments[_i];
        }
        var next = function (n) { return n + _this.step; };
        var wrapped = function (n) {
            return ({ n: n });
        };
        return __spreadArray([start], __read(more), false).map(next).map(wrapped);
    },
};
var adder = function (a) { return function (b) {
    return a + b;
}; };
function tail(first) {
    // Repeated at each part of the loop.
    var rest = [];
    for (
    // Repeated at each part of the loop.
    var _i = 1; 
    // Repeated at each part of the loop.
    _i < arguments.length; 
    // Repeated at each part of the loop.
    _i++) {
        // Repeated at each part of the loop.
        rest[_i - 1] = arguments[_i];
    }
    return rest;
}
console.log(counter.add(undefined, 5), adder(1)(2), tail(1, 2));
