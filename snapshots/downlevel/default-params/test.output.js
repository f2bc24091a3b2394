function box(width, height, _a) {
    if (height === void 0) { height = width; }
    var { depth } = _a === void 0 ? { depth: 1 } : _a;
    return [width, height, depth];
}
var owner = { id: 4, read(get) {
    var _this = this;
    if (get === void 0) { get = function () { return _this.id; }; }
    return get();
} };
console.log(box(2), box(2, null, { depth: 3 }), owner.read());
