var _a, _b;
var a = 1, key = "k";
var short = {
    a: a, // after a shorthand
    twice: function () { return this.a * 2; },
    get half() { return this.a / 2; },
};
var computed = (_a = {
        first: 1
    },
    // Leads the key.
    _a[key + 1] = (_b = {}, _b[key] = 2, _b),
    _a.a = a,
    _a);
var make = function () {
    var _a;
    return (_a = {}, _a[key] = a, _a);
};
console.log(short.twice(), short.half, computed, make());
