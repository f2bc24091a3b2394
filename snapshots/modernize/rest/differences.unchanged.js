function tied(a) { a = 2; return arguments[0]; } // left: arguments-object
function given(a) { return arguments.length; } // left: arguments-object
function passed(a) { return given.apply(null, arguments); } // left: arguments-object
function kind() { return Array.isArray(arguments); } // left: arguments-object
function keyed() { return arguments[kind.name]; } // left: arguments-object
function written() { arguments[0] = 1; } // left: arguments-object
function partial() { return async.apply(kind, arguments); } // left: arguments-object
function strict() { "use strict"; return arguments.length; } // left: parameter-list
function evaluated() { return eval("args") + arguments.length; } // left: eval
var box = { get size() { return arguments.length; } }; // left: parameter-list

function early(a, b) {
  for (var i = 1; i < arguments.length; i++) a += arguments[i]; // left: arguments-object
  return a;
}
function shown(a) {
  for (var i = 1; i < arguments.length; i++) a += i + arguments[i]; // left: arguments-object
  return a;
}
function afterwards(a) {
  for (var i = 1; i < arguments.length; i++) a += arguments[i]; // left: arguments-object
  return i;
}
console.log(tied(1), given(), passed(), kind(), early(1, 2), shown(1, 2), afterwards(1, 2));
