// options: only=let-const
function sums(rows, byName) {
  const limit = 3;
  let total = 0;
  for (let i = 0, n = rows.length; i < n && i < limit; i++) total += rows[i];
  for (let i = 0; i < 2; i++) total -= i;
  for (const name in byName) total += byName[name];
  for (let row of rows) { row *= 2; total += row; }
  const { a, b: [first] } = { a: 1, b: rows };
  switch (a) {
    case 1:
      const own = first;
      total += own;
  }
  return total;
}

function turns(rows) {
  const out = [];
  for (let i = 0; i < rows.length; i++) {
    let sign, match, unused;
    if (rows[i] < 0) sign = "-"; else sign = "+";
    while ((match = null)) out.push(match);
    const doubled = rows[i] * 2;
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
    const text = "yes";
    later.push(function () { return text; });
  } else {
    const text = "no";
    later.push(function () { return text; });
  }
  return later[0]();
}

function timers() {
  const api = { get: function () { return stored; } };
  const stored = 1;
  const timer = setTimeout(function () { console.log(typeof timer === "symbol"); });
  return api.get();
}

console.log(sums([1, 2], { x: 3 }), turns([1, -1]), branches(true, []), branches(false, []), timers());
