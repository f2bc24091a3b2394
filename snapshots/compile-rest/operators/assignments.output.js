var _a;
var _cache1;
(_a = (_cache1 = cache()).total) !== null && _a !== void 0 ? _a : _cache1.total = 0;
size = Math.pow(size, 2);
