function lines(file, first) {
    if (first === void 0) { first = 1; }
    var _tmp1, _error1;
    return __generator(this, function (_state1) {
        switch (_state1.label) {
            case 0:
                _state1.trys.push([0, 3, , 4]);
                _tmp1 = first;
                return [4, file.read()];
            case 1: return [4, _tmp1 + (_state1.sent())];
            case 2:
                _state1.sent();
                return [3, 4];
            case 3:
                _error1 = _state1.sent();
                report(_error1);
                return [3, 4];
            case 4: return [2];
        }
    });
}
