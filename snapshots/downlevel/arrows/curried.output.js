const middleware =
  function (store) {
    return function (next) {
      return function (action) {
        return next(store + action);
      };
    };
  };
const scaled = function (factor) {
  if (factor === void 0) { factor = 2; }
  return function (value) { return ({
    value: value * factor,
  }); };
};
const joined =
  function (first) {
    if (first === void 0) { first = "a"; }
    return function () {
      var others = [];
      for (var _i = 0; _i < arguments.length; _i++) {
        others[_i] = arguments[_i];
      }
      return `${first}
  ${others}`;
    };
  };
console.log(middleware(1)(String)(2), scaled()(3), joined()("b"));
