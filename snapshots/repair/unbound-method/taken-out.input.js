class Counter {
  count = 0;
  up() { this.count++; }
  down() { this.count--; }
}

const shared = new Counter();
const { up } = shared;
const { count, down } = shared;
const { up: more, count: start } = new Counter();
const less = shared.down;
up();
more();
less();
setTimeout(down);
