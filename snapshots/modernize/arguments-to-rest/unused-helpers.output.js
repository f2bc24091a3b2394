(function () {
  var limits = {
    most: 2
  };
  var stillUsed = [].slice;

  function all(...values) {
    return values;
  }
  function some(...args) { return stillUsed.call(args, 0, limits.most); }
  console.log(all(1, 2, 3), some(1, 2, 3));
})();
