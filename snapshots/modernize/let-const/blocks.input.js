// options: only=let-const
function sums(rows, byName) {
  var limit = 3;
  var total = 0;
  for (var i = 0, n = rows.length; i < n && i < limit; i++) total += rows[i];
  for (var i = 0; i < 2; i++) total -= i;
  for (var name in byName) total += byName[name];
  for (var row of rows) { row *= 2; total += row; }
  var { a, b: [first] } = { a: 1, b: rows };
  switch (a) {
    case 1:
      var own = first;
      total += own;
  }
  return total;
}

function turns(rows) {
  var out = [];
  for (var i = 0; i < rows.length; i++) {
    var sign, match, unused;
    if (rows[i] < 0) sign = "-"; else sign = "+";
    while ((match = null)) out.push(match);
    var doubled = rows[i] * 2;
    [1, 2].forEach(function (n) { out.push(sign0(doubled + n)); });
    (function () { out.push(i); })();
    out.push(sign);
    if (i > 5) return function () { return i; };
  }
  function sign0(n) { return n; }
  return out;
}

function branches(flag, later) {
  if (flag) {
    var text = "yes";
    later.push(function () { return text; });
  } else {
    var text = "no";
    later.push(function () { return text; });
  }
  return later[0]();
}

function timers() {
  var api = { get: function () { return stored; } };
  var stored = 1;
  var timer = setTimeout(function () { console.log(typeof timer === "symbol"); });
  return api.get();
}

console.log(sums([1, 2], { x: 3 }), turns([1, -1]), branches(true, []), branches(false, []), timers());
