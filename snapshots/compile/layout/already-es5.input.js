"use strict";
var total = [1, 2].reduce(function (sum, n) { return sum + n; }, 0);
if (total > 2) {
    console.log(total);
}
