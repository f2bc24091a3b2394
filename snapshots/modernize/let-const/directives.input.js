function count(a) {
  /* istanbul ignore next */
  var first = a || 1, total = a || 0;
  var unused = 1, sum = 0; // eslint-disable-line no-unused-vars
  return first + total++ + sum++;
}
