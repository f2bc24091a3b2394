// options: only=let-const
// @ts-check, so that no declaration moves
var global = 1; // left: global
function outside(x) {
  try { var parsed = JSON.parse(x); } catch (e) {} // left: outside-block
  for (var i = 0, n = 3; i < n; i++); // left: outside-block shared-keyword
  switch (x) { case "1": var shared = 1; default: shared = 2; } // left: outside-block
  if (x) var alone = 1; // left: placement
  return [parsed, i];
}
function again(options) {
  var options = options || {}; // left: redeclared
  var twice = 1; var twice = 2; // left: redeclared redeclared
  var e = 1; // left: redeclared
  try { throw 2; } catch (e) { var e = 3; } // left: redeclared
  var named = 1; { function named() {} } // left: redeclared
  switch (1) { case 1: var one = 1; case 2: var one = 2; } // left: redeclared redeclared
  return [options, twice, e, typeof named];
}
function overwritten(later) {
  { var x = 1; later.push(function () { return x; }); } // left: redeclared
  { var x = 2; } // left: redeclared
  { var y = 1; } // left: kept-value
  { var y; later.push(y); } // left: kept-value
  return [later[0](), later[1]];
}
function loops(out) {
  for (var i = 0; i < 2; i++) out.push(function () { return i; }); // left: closure-in-loop
  for (var k in [1, 2]) out.push(function () { return k; }); // left: closure-in-loop
  while (out.length < 6) { var n = out.length; out.push(() => n); } // left: closure-in-loop
  for (let j = 0; j < 2; j++) { var last; out.push(String.bind(null, last)); last = j; } // left: kept-value
  for (let j = 0; j < 2; j++) { var some; if (!j) some = 5; out.push(String.bind(null, some)); } // left: kept-value
  return out.map(function (f) { return f(); });
}
function dynamic(o) {
  var seen = 1; // left: eval
  return eval("seen = 2") + (function () {
    var name = 1; // left: with
    with (o) name = 2;
    var let = 1; // left: reserved-name
  })();
}
console.log(outside("1"), again(), overwritten([]), loops([]), dynamic({}));
