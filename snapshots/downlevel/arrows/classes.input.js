class Base {
  constructor(read) { this.read = read; }
}
class Counter extends Base {
  count = 1;
  next = () => ++this.count;
  static label = () => this.name;
  constructor() {
    super(() => this.count);
    this.double = () => this.count * 2;
  }
}
const { next, read, double } = new Counter();
console.log(next(), read(), double(), (0, Counter.label)());
