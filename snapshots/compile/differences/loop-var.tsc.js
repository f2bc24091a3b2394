var _loop_1 = function (round) {
    for (var i = 0; i < 3; i++)
        [].map(function () { return round; });
};
for (var round = 0; round < 1; round++) {
    _loop_1(round);
}
console.log(i);
