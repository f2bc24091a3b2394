class Base { constructor(n) { return { n }; } }
class Derived extends Base {
  field = true;
  constructor(flag) { if (flag) super(1); else super(2); }
}
console.log(new Derived(true), new Derived(false));
