function show(f) { console.log(f(1)); }

show(function (n) {
  return n + 1;
});
show(function (n) {
  return {
    n: n
  };
});
show(function (n) { return (
  n > 0 &&
  n < 2
); });
show(function (n) {
  return "This line is just as wide as the file allows, once joined" + 1234;
});
show(function (n) {
  return "This line is one too wide for what the file allows, joined" + 12345;
});
show(function (n) {
  return [n].map(function (m) {
    return m + n;
  });
});
