// eslint-disable-next-line no-invalid-this
function later(a) { var _this = this; if (a === void 0) { a = 1; } return function () { return _this.size + a; }; }
// eslint-disable-next-line no-undef
const count = function () { var all = []; for (var _i = 0; _i < arguments.length; _i++) { all[_i] = arguments[_i]; } return missing + all.length; };
