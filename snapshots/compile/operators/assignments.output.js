var _a;
var _b;
var _c, _d, _e;
var state = { counts: { a: 0 }, size: 2 }, read = function (what) { return (console.log(what), state); };
var power = Math.pow(2, Math.pow(3, 2)), flag = null;
flag !== null && flag !== void 0 ? flag : (flag = Math.pow((1 + 1), -1));
flag && (flag = flag * 2);
state.size || (state.size = 9);
(_c = read("or").counts)[_d = read("key").size] || (_c[_d] = 1);
(_b = (_e = read("nullish").counts).b) !== null && _b !== void 0 ? _b : (_e.b = 2);
power = Math.pow(power, 0.5);
(_a = read("power")).size = Math.pow(_a.size, 3);
function cached(holder) {
    var _a, _b;
    var _c;
    return (_a = (_c = holder.inner).value) !== null && _a !== void 0 ? _a : (_c.value = (_b = holder.counts) === null || _b === void 0 ? void 0 : _b.a);
}
console.log(power, flag, state, cached({ inner: {}, counts: { a: 2 } }));
