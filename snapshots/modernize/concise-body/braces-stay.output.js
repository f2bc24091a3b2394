function show(f) { console.log(f(1)); }

show((n) => n + 1);
show((n) => {
  return {
    n: n
  };
});
show((n) => { return (
  n > 0 &&
  n < 2
); });
show((n) => "This line is just as wide as the file allows, once joined" + 1234);
show((n) => {
  return "This line is one too wide for what the file allows, joined" + 12345;
});
show((n) => [n].map((m) => m + n));
