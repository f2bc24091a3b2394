var _a, _b, _c, _d, _e;
var a = 1, b = 2, target = {}, pair = { a: 5, pair: 6 };
_a = __read([b, a], 2), a = _a[0], b = _a[1];
(target.x = pair.a, _b = pair.b, b = _b === void 0 ? 9 : _b);
var whole = (_c = [7, 8], _d = __read(_c, 1), target.y = _d[0], _c);
(_e = pair, pair = _e.pair, a = _e.a);
console.log(a, b, target, whole, pair);
