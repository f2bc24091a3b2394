for (var _a = __read(void 0, 2), first = _a[0], second = _a[1] in { ab: 1 })
    console.log(first, second);
