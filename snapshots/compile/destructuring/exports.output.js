var _a, _b;
export var a = (_a = load(), _a.a), c = (_b = __read(_a.b, 1), _b[0]), plain = 1;
