const middleware =
  (store) =>
  (next) =>
  (action) => {
    return next(store + action);
  };
const scaled = (factor = 2) => (value) => ({
  value: value * factor,
});
const joined =
  (first = "a") =>
  (...others) =>
    `${first}
  ${others}`;
console.log(middleware(1)(String)(2), scaled()(3), joined()("b"));
