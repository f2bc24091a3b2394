function outer() { return (function () { return arguments[0]; })("inner"); }
console.log(outer("outer"));
