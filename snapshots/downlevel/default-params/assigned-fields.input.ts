class Ticket {
  id = ++serial;
  constructor(batch = serial) {} // left: parameter-property
}
class Sized {
  size = 1;
  constructor(first = this.size) {} // left: parameter-property
}
class Counted {
  constructor(public count: number, next = count++) {} // left: parameter-property
}
class Harmless {
  open = false;
  close = function () {};
  constructor(id = ++serial) {}
}
class Constant {
  id = ++serial;
  constructor(size = 1) {}
}
class Derived extends Ticket {
  own = ++serial;
  constructor(batch = ++serial) {
    super(batch);
  }
}
