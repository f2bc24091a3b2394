for (var _a in { ab: 1 }) {
    var _b = __read(_a, 2), first = _b[0], second = _b[1];
    console.log(first, second);
}
