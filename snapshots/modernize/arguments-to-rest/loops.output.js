function fromTsc(first, ...others) {
    return others;
}
function fromBabel(first, ...others) {
  return others;
}
function byHand(...all) {
  return all;
}
console.log(fromTsc(1, 2, 3), fromBabel(1, 2, 3), fromBabel(), byHand(1, 2));
