// options: only=let-const
function lists(make) {
  var a = 1,
      b = 2, // stays
      // grows
      c = 3,
      d;
  var one = 1, two, three = 3;
  var table = {
        x: 1
      },
      count = 0,
      lines = [
        `a
      b`
      ],
      more = function () {
        var p = 1, q;
        return [p, q];
      };
  var e = 1
    , f = 2
    , g;
  var
    top = 1,
    last
    ;
  var h = 1,
    i = 2;
  var j = make(1,
               2);
  var short  = 1;
  var longer = 2;
  var k      = 1,
      latest = 2;
  if (a) { var x = 1, y; y = x; }
  c++, d++, count++, g++, longer++, latest++;
  return [a, b, c, d, one, two, three, table, count, lines, more(), e, f, g, h, i, j, short, k];
}

function noSemicolons() {
  var a = 1,
      b,
      [c] = [2]
  return [a, b, c]
}

console.log(lists(Math.max), noSemicolons());
