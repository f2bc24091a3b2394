let calls = 0;
const key = () => "k" + calls++;
class Instance {
  [key()] = 1;
  [key()]() { return 2; }
  [key()] = 3;
}
class Static {
  static [key()] = 4;
  static own = this.k3;
}
console.log(new Instance(), new Instance().k1(), Static.own, calls);
