var _loop_1 = function (i) {
    console.log((function () { return i; })());
    var _loop_2 = function (j) {
        i += (function () { return j + 1; })();
        return out_i_1 = i, "continue-outer";
    };
    for (var j = 0; j < 1; j++) {
        var state_2 = _loop_2(j);
        switch (state_2) {
            case "continue-outer": return state_2;
        }
    }
    out_i_1 = i;
};
var out_i_1;
outer: for (var i = 0; i < 4; i++) {
    var state_1 = _loop_1(i);
    i = out_i_1;
    switch (state_1) {
        case "continue-outer": continue outer;
    }
}
