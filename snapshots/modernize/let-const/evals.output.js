function run(code) {
  var seen = 1; // left: eval
  const hidden = 2;
  return (function (hidden) { return eval(code); })(hidden);
}
function fixed() {
  var named = 1; // left: eval
  const other = 2;
  return eval("named = named + 1") + other;
}
console.log(run("seen = hidden"), fixed());
