// options: arrow-parens=avoid
use(function (a) { return a; }, async function(a) { await a; }, (old) => old);
use(function () {}, function (a, b) {}, function ({ a }) {}, function (a = 1) {});
use(function (a: number) {}, function (a): void {}, function <T>(a) {}, function (a?) {});
use(function (/* the row */ a) {}, function (a,) {});
