function list(first, second, ...others) {
    return [first, second, others];
}
var all = (...items) => items;
function pair(...[left, right]) { return left + right; }
function clash(_i, ...more) {
    return more.concat(_i);
}
console.log(list(1, 2, 3, 4), all(), all(1), pair(1, 2), clash(1, 2));
