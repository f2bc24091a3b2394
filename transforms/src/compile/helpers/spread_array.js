/**
 * A new array with the items of `head`, then those of `tail`. Holes in `tail` stay holes unless
 * `fillHoles` is true or left out.
 * @param {any[]} head
 * @param {ArrayLike<any>} tail
 * @param {boolean} [fillHoles]
 * @returns {any[]}
 */
var helper = function (head, tail, fillHoles) {
    var joined = head.slice(), start = head.length, items = Object(tail);
    for (var index = 0, count = tail.length; index < count; index++) {
        if (fillHoles !== false || index in items) joined[start + index] = items[index];
    }
    joined.length = start + index;
    return joined;
};
