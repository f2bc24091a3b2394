interface Sized { size: number }

class Grid {
  size = 2;
  plain() {
    return [1].map((n: number): number => n * this.size);
  }
  loose() {
    (this as any).extra = 5;
    return [1].map((n) => n * (this as any).extra);
  }
  narrow() {
    return [1].map(() => ({ self: (this as Sized) }))[0].self.size;
  }
}
const grid = new Grid();
console.log(grid.plain(), grid.loose(), grid.narrow());
