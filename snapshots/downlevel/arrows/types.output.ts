class Meter {
  unit = 2;
  scale(values: number[]) {
    var _this = this;
    return values.map(function <T extends number>(value: T): number { return value * _this.unit; });
  }
}
console.log(new Meter().scale([1, 2]));
