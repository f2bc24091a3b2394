var reads = [];
var _loop_1 = function (i) {
    if (inc_1)
        reads.push(function () { return i; }), i++;
    else
        inc_1 = true;
    console.log(i);
    out_i_1 = i;
};
var out_i_1, inc_1 = false;
for (var i = 0; i < 2;) {
    _loop_1(i);
    i = out_i_1;
}
console.log(reads.map(function (read) { return read(); }));
