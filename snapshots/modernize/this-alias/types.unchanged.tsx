class Shape {
  narrowed() {
    const self = this; // left: type-would-change
    if (self instanceof Circle) return () => self.radius;
  }
  narrowedBefore() {
    if (this instanceof Circle) {
      const self = this; // left: type-would-change
      return () => self.radius;
    }
  }
  widened(other: Shape) {
    const self: Shape = this; // left: type-would-change
    let current = self;
    current = other;
  }
  inAType() {
    const self = this; // left: type-would-change
    return (other: typeof self) => other === self;
  }
  castTwice() {
    const self = this as unknown as Date; // left: type-would-change
    return () => self.getTime();
  }
  asserts(value: unknown) {
    const self = this; // left: type-would-change
    function check(it: unknown): asserts it is string { self.verify(it); }
    check(value);
  }
  overloads() {
    const self = this; // left: reassigned
    function read(key: string): string;
    function read(key: any) { return self.verify(key); }
  }
  tag() {
    const Self = this; // left: name-needed
    return <Self />;
  }
}
