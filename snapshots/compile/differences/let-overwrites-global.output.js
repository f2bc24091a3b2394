{
    var parseInt_1 = function () { return "mine"; };
    console.log(parseInt_1("1"));
}
console.log(globalThis.parseInt("1"));
