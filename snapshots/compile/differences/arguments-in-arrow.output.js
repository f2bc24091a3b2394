function outer() {
    var arguments_1 = arguments;
    return (function () { return arguments_1[0]; })("inner");
}
console.log(outer("outer"));
