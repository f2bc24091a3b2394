var same = function (strings) { return strings; };
var make = function () { return same(__makeTemplateObject(["a"], ["a"])); };
console.log(make() === make());
