var _iteratorNormalCompletion1 = true, _didIteratorError1 = false, _iteratorError1 = undefined;
try {
    var _loop_1 = function () {
        var button = _step1.value;
        button.onclick = function () { return press(button); };
    };
    for (var _iterator1 = __values(buttons), _step1; !(_iteratorNormalCompletion1 = (_step1 = _iterator1.next()).done); _iteratorNormalCompletion1 = true) {
        _loop_1();
    }
}
catch (err) {
    _didIteratorError1 = true;
    _iteratorError1 = err;
}
finally {
    try {
        if (!_iteratorNormalCompletion1 && _iterator1.return != null) {
            _iterator1.return();
        }
    }
    finally {
        if (_didIteratorError1) {
            throw _iteratorError1;
        }
    }
}
