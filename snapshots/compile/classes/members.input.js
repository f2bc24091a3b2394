/** A point that counts its instances. */
class Point {
  static count = 0;
  // Set before the constructor's own code.
  tag = "p"; // trails the field
  describe = () => `${this.tag}(${this.x})`;

  constructor(x = 0) {
    this.x = x;
    Point.count++;
  }

  /** Twice `x`. */
  get double() { return this.x * 2; }
  set double(value) { this.x = value / 2; }

  static origin() { return new this(); }
  "to-text"() {
    return this.describe();
  }
} // trails the class

const point = Point.origin();
point.double = 8;
console.log(point["to-text"](), point.double, Point.count);
