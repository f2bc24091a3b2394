function f(a_1, b_1) {
    var a = a_1;
    var b = b_1;
    if (b === void 0) { b = 2; }
    a = "changed";
    return [arguments[0], arguments[1]];
}
console.log(f("given", undefined));
