'use strict';

/** A stack of plates. */
class Stack {
  constructor(limit) {
    this.items = [];
    this.limit = limit;
  }

  /**
   * Puts one on top.
   */
  push(item) {
    this.items.push(item);
    return this;
  }

  // Newest first.
  top() { return this.items[this.size - 1]; } // may be undefined
  isValid() { return check(this); }

  // Counted each time.
  get size() {
    return this.items.length;
  }

  static create() {
    return new Stack(Stack.LIMIT);
  }
}

Stack.LIMIT = 8;

function check(stack) {
  return stack.size <= stack.limit;
}

Stack.prototype.depth = function down(n) { return n && 1 + down(n - 1); }; // left: name-in-use

console.log(Stack.create().push(1).top(), Stack.create().isValid());
// options: only=classes
