function list(first, second) {
    var others = [];
    for (var _a = 2; _a < arguments.length; _a++) {
        others[_a - 2] = arguments[_a];
    }
    return [first, second, others];
}
var all = function () {
    var items = [];
    for (var _a = 0; _a < arguments.length; _a++) {
        items[_a] = arguments[_a];
    }
    return items;
};
function pair() {
    var _a = [];
    for (var _b = 0; _b < arguments.length; _b++) {
        _a[_b] = arguments[_b];
    }
    var [left, right] = _a;
    return left + right;
}
function clash(_i) {
    var more = [];
    for (var _a = 1; _a < arguments.length; _a++) {
        more[_a - 1] = arguments[_a];
    }
    return more.concat(_i);
}
console.log(list(1, 2, 3, 4), all(), all(1), pair(1, 2), clash(1, 2));
