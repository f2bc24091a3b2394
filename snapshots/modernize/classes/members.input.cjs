'use strict';

/** A stack of plates. */
function Stack(limit) {
  this.items = [];
  this.limit = limit;
}

Stack.LIMIT = 8;

/**
 * Puts one on top.
 */
Stack.prototype.push = function push(item) {
  this.items.push(item);
  return this;
};

function check(stack) {
  return stack.size <= stack.limit;
}

// Newest first.
Stack.prototype.top = function () { return this.items[this.size - 1]; }; // may be undefined
Stack.prototype.isValid = function () { return check(this); };

Object.defineProperty(Stack.prototype, 'size', {
  // Counted each time.
  get: function () {
    return this.items.length;
  }
});

Stack.create = function () {
  return new Stack(Stack.LIMIT);
};

Stack.prototype.depth = function down(n) { return n && 1 + down(n - 1); }; // left: name-in-use

console.log(Stack.create().push(1).top(), Stack.create().isValid());
// options: only=classes
