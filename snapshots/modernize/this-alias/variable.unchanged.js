var top = this; // left: global

function reassigned(other) {
  var self = this; // left: reassigned
  if (other) self = other;
  return () => self;
}

function alsoAParameter(self) {
  var self = this; // left: reassigned
  return () => self;
}

function alsoABlockFunction() {
  var self = this; // left: reassigned
  { function self() {} }
  return () => self;
}

function early() {
  var type = check();
  var self = this; // left: used-before-set
  function check() { return typeof self; }
  return type;
}

function sometimes(flag) {
  if (flag) {
    var self = this; // left: used-before-set
  }
  return () => self;
}

function inACase(kind) {
  switch (kind) {
    case 1:
      var self = this; // left: used-before-set
    case 2:
      return () => self;
  }
}

function inAHead() {
  for (var self = this; ; ) return () => self; // left: placement
}

function beforeAString() {
  var self = this; // left: placement
  "use strict";
  return () => self;
}

function seenByEval() {
  var self = this; // left: eval
  return () => eval("self");
}

function underWith(scope) {
  var self = this; // left: with
  with (scope) return () => self;
}

class Late extends Object {
  constructor(flag) {
    if (flag) super(1); else super(2);
    const self = this; // left: before-super
    this.get = () => self;
  }
}

function undeclared() {
  owner = this; // left: global
}

function outer() {
  var self;
  return function () { self = this; }; // left: outer-variable
}

function inAnExpression(f) {
  var self;
  f(self = this, () => self); // left: placement
}

function inOneBranch(flag) {
  var self;
  if (flag) {
    self = this; // left: used-before-set
  } else {
    var other = this; // left: used-before-set
  }
  return () => [self, other];
}

function aboveItsLet() {
  self = this; // left: reassigned
  let self;
}

function wrapsAGenerator() {
  return (function (_this) { return function* () { yield _this; }; })(this); // left: generator
}

function copied() {
  var self = this; // left: own-this
  var that = self; // left: alias-stays
  return function () { return [self, that, this]; };
}
