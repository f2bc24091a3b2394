var _a;
var set = new Set([1, 2]);
var maths = { tools: { base: 10, sum: function () {
            var all = [];
            for (var _i = 0; _i < arguments.length; _i++) {
                all[_i] = arguments[_i];
            }
            return all.reduce(function (a, b) { return a + b; }, this.base);
        } } };
var list = __spreadArray(__spreadArray(__spreadArray([
    0
], __read(set), false), __read("ab"), false), [
    9,
], false);
console.log(list, [1, 2], Math.max.apply(Math, __spreadArray([], __read(set), false)), (_a = maths.tools).sum.apply(_a, __spreadArray([1], __read(set), false)), new (Date.bind.apply(Date, __spreadArray([void 0], [2020, 1, 2], false)))().getDate());
