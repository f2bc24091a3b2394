{
    var parseInt = function () { return "mine"; };
    console.log(parseInt("1"));
}
console.log(globalThis.parseInt("1"));
