function fromTsc(first) {
    var others = [];
    for (var _i = 1; _i < arguments.length; _i++) {
        others[_i - 1] = arguments[_i];
    }
    return others;
}
function fromBabel(first) {
  for (var _len = arguments.length, others = new Array(_len > 1 ? _len - 1 : 0), _key = 1; _key < _len; _key++) {
    others[_key - 1] = arguments[_key];
  }
  return others;
}
function byHand() {
  var all = [];
  for (let i = 0; i < arguments.length; ++i) all.push(arguments[i]);
  return all;
}
console.log(fromTsc(1, 2, 3), fromBabel(1, 2, 3), fromBabel(), byHand(1, 2));
