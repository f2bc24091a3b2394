class Base {
  constructor(read) { this.read = read; }
}
class Counter extends Base {
  count = 1;
  next = function () { return ++this.count; }.bind(this);
  static label = function () { return this.name; }.bind(this);
  constructor() {
    var _this;
    _this = super(function () { return _this.count; });
    this.double = function () { return _this.count * 2; };
  }
}
const { next, read, double } = new Counter();
console.log(next(), read(), double(), (0, Counter.label)());
