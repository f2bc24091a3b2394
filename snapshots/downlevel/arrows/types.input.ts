class Meter {
  unit = 2;
  scale(values: number[]) {
    return values.map(<T extends number>(value: T): number => value * this.unit);
  }
}
console.log(new Meter().scale([1, 2]));
