// options: proven-only
(function () {
  function twice(step) { return step(step(1)); }
  function keep(step) { globalThis.kept = step; }
  var names = "a b".split(" ");

  console.log(twice(function (n) { return n * 3; }));
  console.log(names.map(function (name) { return name + "!"; }));
  Promise.resolve(1).then(function (n) { console.log(n); });

  keep(function () {}); // left: unproven
  setTimeout(function () {}); // left: unproven
  JSON.parse("[]").map(function () {}); // left: unproven
})();
