var size = "outer";
function shadowed(value = size) {
    var size = "inner";
    return [value, size];
}
function unlinked(first = "default") {
    return [first, arguments[0]];
}
console.log(shadowed(), unlinked(undefined));
