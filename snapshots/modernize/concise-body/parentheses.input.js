function show(f) { console.log(f(1)); }
var stock = { 1: true };

show(function (n) { return n + 1; });
show(function (n) { return { n: n }; });
show(function (n) { return { 1: "one" }[n]; });
show(function (n) { return n++, n; });
show(function (n) {
  return [n,
    n];
});
show(function (n) { return; });
show(function (n) {
  // stays above its statement
  return n;
});
show(function (n) { return n; /* stays after it */ });

(function () {
  var self = this;
  for (var has = function (key) { return key in self.stock; }; ; ) return show(has);
})();
