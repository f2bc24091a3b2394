function count(a) {
  /* istanbul ignore next */
  let first = a || 1, total = a || 0;
  const unused = 1; let sum = 0; // eslint-disable-line no-unused-vars
  return first + total++ + sum++;
}
