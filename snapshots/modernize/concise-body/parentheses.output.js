function show(f) { console.log(f(1)); }
var stock = { 1: true };

show((n) => n + 1);
show((n) => ({ n: n }));
show((n) => ({ 1: "one" }[n]));
show((n) => (n++, n));
show((n) => {
  return [n,
    n];
});
show((n) => { return; });
show((n) => {
  // stays above its statement
  return n;
});
show((n) => { return n; /* stays after it */ });

(function () {
  for (var has = (key) => (key in this.stock); ; ) return show(has);
})();
