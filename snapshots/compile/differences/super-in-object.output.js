var made = [];
var _loop_1 = function (_i1, _iter1) {
    var n = _iter1[_i1];
    made.push(function (_home_1) {
        return _home_1 = { __proto__: { get: function () { return n; } }, get: function () { return Object.getPrototypeOf(_home_1).get.call(this) * 10; } };
    }());
};
for (var _i1 = 0, _iter1 = [1, 2]; _i1 < _iter1.length; _i1++) {
    _loop_1(_i1, _iter1);
}
console.log(made.map(function (object) { return object.get(); }));
