(function () {
  var slice = Array.prototype.slice;
  var copy = [].slice,
      limits = {
        most: 2
      };
  var stillUsed = [].slice;

  function all() {
    var values = slice.call(arguments);

    return values;
  }
  function some() { return stillUsed.call(copy.call(arguments), 0, limits.most); }
  console.log(all(1, 2, 3), some(1, 2, 3));
})();
