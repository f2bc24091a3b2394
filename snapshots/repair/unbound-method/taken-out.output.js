class Counter {
  count = 0;
  up() { this.count++; }
  down() { this.count--; }
}

const shared = new Counter();
const up = shared.up.bind(shared);
const { count } = shared, down = shared.down.bind(shared);
const counter = new Counter(), more = counter.up.bind(counter), start = counter.count;
const less = shared.down.bind(shared);
up();
more();
less();
setTimeout(down);
