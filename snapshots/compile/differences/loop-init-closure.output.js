var _loop_init_1 = function () {
    var i = 0, first = function () { return i; };
    out_i_1 = i;
    out_first_1 = first;
};
var _loop_1 = function (i, first) {
    console.log(first(), i);
    out_i_1 = i;
    out_first_1 = first;
};
var out_i_1, out_first_1;
_loop_init_1();
for (var i = out_i_1, first = out_first_1; i < 2; i++) {
    _loop_1(i, first);
    i = out_i_1;
    first = out_first_1;
}
