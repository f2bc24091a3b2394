var _loop_init_1 = function () {
    var i = 0, first = function () { return i; };
    out_i_1 = i;
};
var out_i_1, out_first_1;
_loop_init_1();
for (var i = out_i_1, first = out_first_1; i < 2; i++)
    console.log(first(), i);
