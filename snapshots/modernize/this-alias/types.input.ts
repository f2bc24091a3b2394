interface Sized { size: number }

class Grid {
  size = 2;
  plain() {
    const self: Grid = this;
    return [1].map(function (n: number): number { return n * self.size; });
  }
  loose() {
    const self: any = this;
    self.extra = 5;
    return [1].map(function (n) { return n * self.extra; });
  }
  narrow() {
    const self = this as Sized;
    return [1].map(function () { return { self }; })[0].self.size;
  }
}
const grid = new Grid();
console.log(grid.plain(), grid.loose(), grid.narrow());
