// options: only=let-const
function lists(make) {
  const a = 1,
        b = 2; // stays
  // grows
  let c = 3,
      d;
  const one = 1;
  let two;
  const three = 3;
  const table = {
    x: 1
  };
  let count = 0;
  const lines = [
          `a
      b`
        ],
        more = function () {
          const p = 1;
          let q;
          return [p, q];
        };
  const e = 1
    , f = 2;
  let g;
  const top = 1;
  let last;
  const h = 1,
    i = 2;
  const j = make(1,
                 2);
  const short  = 1;
  let longer   = 2;
  const k      = 1;
  let latest   = 2;
  if (a) { const x = 1; let y; y = x; }
  c++, d++, count++, g++, longer++, latest++;
  return [a, b, c, d, one, two, three, table, count, lines, more(), e, f, g, h, i, j, short, k];
}

function noSemicolons() {
  const a = 1
  let b
  const [c] = [2]
  return [a, b, c]
}

console.log(lists(Math.max), noSemicolons());
