class Base { get size() { return this.n; } set size(n) { this.n = n; } }
class Derived extends Base {
  grow() { super.size = 1; super.size++; super.own = true; return super.size; }
}
const derived = new Derived();
console.log(derived.grow(), derived, Base.prototype.own);
