var size = "outer";
function shadowed(value) {
    if (value === void 0) { value = size; }
    var size_1 = "inner";
    return [value, size_1];
}
function unlinked(first_1) {
    var first = first_1;
    if (first === void 0) { first = "default"; }
    return [first, arguments[0]];
}
console.log(shadowed(), unlinked(undefined));
