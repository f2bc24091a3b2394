function mixes() {
  var self = this; // left: own-this
  return [() => self.a, function () { return self.b + this.b; }];
}

function countsArguments() {
  var self = this; // left: own-arguments
  return function (b) { return self.a + arguments.length; };
}

function keepsArguments() {
  var self = this; // left: own-arguments
  return function () { self.a = arguments; };
}

function inAMethod() {
  var self = this; // left: method
  return { get a() { return self.a; } };
}

function onAPrototype(Type) {
  var self = this; // left: prototype-method
  Type.prototype.owner = function () { return self; };
}

function inAPrototype(Type) {
  var self = this; // left: prototype-method
  Type.prototype = { owner: function () { return self; } };
}

function looksLikeAConstructor(api) {
  var self = this; // left: constructor-name
  api.Handle = function () { return { owner: self }; };
}

function named() {
  var self = this; // left: named
  return function owner() { return self; };
}

function usedOutsideItsBlock() {
  var self = this; // left: block-function
  { function owner() { return self; } }
  return owner;
}

function protectedRead() {
  var self = this; // left: ignored
  // arrowsmith-ignore
  return function () { return self; };
}
