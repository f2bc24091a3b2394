var reads = [];
function collect() {
    var _this = this;
    var _loop_3 = function (i) {
        last = i;
        if (i === 0)
            return out_i_1 = i, "continue";
        reads.push(function () { return i; });
        if (i === 1)
            i++;
        var _loop_4 = function (key) {
            reads.push(function () { return key + _this.suffix; });
            if (i === 4)
                return { value: arguments_1[0] + this_1.suffix + last };
        };
        for (var key in { a: 1, b: 2 }) {
            var state_4 = _loop_4(key);
            if (typeof state_4 === "object")
                return state_4;
        }
        if (i > 4)
            return out_i_1 = i, "break-outer";
        out_i_1 = i;
    };
    var arguments_1 = arguments, this_1 = this, last, out_i_1;
    outer: for (var i = 0; i < 6; i++) {
        var state_3 = _loop_3(i);
        i = out_i_1;
        if (typeof state_3 === "object")
            return state_3.value;
        switch (state_3) {
            case "break-outer": break outer;
        }
    }
}
console.log(collect.call({ suffix: "!" }, "done"));
var n = 0;
var _loop_1 = function () {
    var copy = n++;
    reads.push(function () { return copy; });
    if (n > 1)
        return "break";
};
while (true) {
    var state_1 = _loop_1();
    if (state_1 === "break")
        break;
}
var _loop_2 = function (j) {
    if (inc_1)
        j++;
    else
        inc_1 = true;
    if (!(reads.push(function () { return j; }) && j < 2))
        return out_j_1 = j, "break";
    n++;
    out_j_1 = j;
};
var out_j_1, inc_1 = false;
for (var j = 0;;) {
    var state_2 = _loop_2(j);
    j = out_j_1;
    if (state_2 === "break")
        break;
}
console.log(reads.map(function (read) { return read(); }), n);
