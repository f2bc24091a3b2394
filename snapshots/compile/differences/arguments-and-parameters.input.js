function f(a, b = 2) { a = "changed"; return [arguments[0], arguments[1]]; }
console.log(f("given", undefined));
