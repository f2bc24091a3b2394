// options: only=defaults
var fallback = "outer", log = [];
function loose(a, b) {
  if (a == null) a = 1; // left: not-a-default
  if (!b) b = 2; // left: not-a-default
  return [a, b];
}
function measured(a) { if (a === undefined) a = 1; } // left: length-read
function handed(a) { if (a === undefined) a = 1; } // left: length-read
var api = { stored: function (a) { if (a === undefined) a = 1; } }; // left: length-read
var table = { listed: function (a) { if (a === undefined) a = 1; } }; // left: length-read
for (var key in table) log.push(table[key].length);
function strict(a) { "use strict"; if (a === undefined) a = 1; } // left: use-strict
function body(a) { if (a === undefined) a = fallback; var fallback; return a; } // left: default-scope
function later(a, b) { if (a === undefined) a = b; return a; } // left: default-scope
async function waits(a) { if (a === undefined) a = await 1; } // left: default-scope
function tied(a) { if (a === undefined) a = 7; return arguments[0]; } // left: other-arguments
function* lazy(a) { if (a === undefined) a = log.push("ran"); } // left: generator-parameters
function before(a, b = a) { if (a === undefined) a = 1; return b; } // left: default-order
function after(a, b) {
  a = a || log.push("a"); // left: not-a-default
  if (b === undefined) b = log.push("b"); // left: default-order
}
function long(a) {
  if (a === undefined) a = { // left: long-default
    size: 1,
  };
}
function shadowed(undefined, a) { if (a === undefined) a = 1; return a; }
lazy();
after();
console.log(loose(null, 0), measured.length, [handed][0].length, api.stored.length, body());
console.log(later(undefined, 2), tied(undefined), before(), log, shadowed(2, 2));
