var seen = []
;(function () { return seen.push(1); })()
var pick = seen.length ? function (a) { return a; } : function (b) { return -b; }
console.log(seen, pick(2), typeof (function () {}))
