var Store = /** @class */ (function () {
    function Store() {
    }
    Store.prototype.load = function (id) {
        return __awaiter(this, void 0, void 0, function () {
            var item, _tmp1;
            return __generator(this, function (_state1) {
                switch (_state1.label) {
                    case 0:
                        _tmp1 = this.cache[id];
                        if (_tmp1)
                            return [3, 2];
                        return [4, fetchItem(id)];
                    case 1:
                        _tmp1 = _state1.sent();
                        _state1.label = 2;
                    case 2:
                        item = _tmp1;
                        return [2, item];
                }
            });
        });
    };
    return Store;
}());
