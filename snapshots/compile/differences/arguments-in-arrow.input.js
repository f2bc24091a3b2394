function outer() { return (() => arguments[0])("inner"); }
console.log(outer("outer"));
