// === fields, methods and accessors
class Counter {
    #n = 0;
    static #made = 0;
    step = this.#n + 1;
    constructor() { Counter.#made++; }
    get #double() { return this.#n * 2; }
    set #double(v) { this.#n = v / 2; }
    #bump() { this.#n += this.step; return this; }
    static #count() { return this.#made; }
    run() { (this.#bump)(); this.#bump().#n++; this.#double += 2; this.#n **= 2; this.#n ||= 1; [this.#n] = [this.#n + 1]; return [this.#n, Counter.#count()]; }
    static has(o) { return #n in o; }
    static peek(o) { return o?.#n; }
}
const c = new Counter();
console.log(c.run(), Object.keys(c), Counter.has(c), Counter.has({}), Counter.peek(null), Counter.name);
try { Counter.peek({}); } catch (error) { console.log(error.name); }

// === an initialiser does not see the constructor's parameters
const x = "outer";
class A { #v = x; w = x; constructor(x) { console.log(this.#v, this.w, x); } }
new A("parameter");

// === static blocks run in order with static fields
class A { static a = 1; static { this.b = this.a + 1; var local = 5; A.c = local; } static d = A.b + A.c; }
class B extends A { static { console.log(super.a, this.d, typeof local); } }

// === each evaluation of a class has its own private names
const make = () => class { #v = 1; static has(o) { return #v in o; } };
const A = make(), B = make();
console.log(A.has(new A()), A.has(new B()));
const made = [];
for (let i = 0; i < 2; i++) made.push(class { #v = i; static has(o) { return #v in o; } get() { return this.#v; } });
console.log(made[0].has(new made[1]()), new made[0]().get());

// === a subclass has names of its own
class A { #v = "a"; a() { return this.#v; } }
class B extends A { #v = "b"; arrow = () => this.#v; async #later() { return this.#v; } *#walk() { yield this.#v; } all() { this.#later().then(console.log); return this.#walk().next(); } }
const b = Object.freeze(new B());
console.log(b.a(), b.arrow(), b.all());

// === a class expression keeps its name
const Named = class { static #v = 1; static get() { return Named.#v; } };
const other = class Inner { static #v = 2; static self = Inner; static get() { return Inner.#v; } };
console.log(Named.name, Named.get(), other.name, other.get(), other.self === other);

// === super is read and written in a static block and a private method
class A { static set s(value) { console.log(value); } get q() { return "read"; } set q(value) { console.log(value); } }
class B extends A {
    static { super.s = "static"; }
    #both() { super.q = "written"; return super.q; }
    run() { return this.#both(); }
}
console.log(new B().run());

// === an optional chain with a private name keeps its this and its short circuit
class Tile {
  #label; #hook = null; #own = function () { return this.#label; };
  first = this.parent?.#label.length;
  constructor(label, parent) { this.#label = label; this.parent = parent; }
  #describe(end = "") { return "tile " + this.#label + end; }
  static show(tile, size = tile?.#label.length) {
    console.log(tile?.#describe("!"), tile?.parent?.#describe().length, size, tile?.#hook?.(), tile?.#own?.());
    console.log(tile && tile.#own?.(), delete tile?.#label.missing);
  }
  *later() { return this.parent?.#describe(yield); }
}
const leaf = new Tile("leaf", new Tile("root"));
[leaf, leaf.parent, null].forEach(tile => Tile.show(tile));
const steps = leaf.later();
steps.next();
Tile.show(new Tile("other", leaf));
console.log(steps.next("?").value, leaf.first);

// === super in private methods and static parts needs neither Reflect nor linked classes
class Base {
  static kind() { return "base of " + this.tag; }
  static get size() { return this.tag.length; }
  get area() { return this.side * 2; }
  set area(value) { this.side = value; }
}
class Middle extends Base {}
class Leaf extends Middle {
  static tag = "leaf";
  side = 1;
  static { console.log(super.kind(), super.size); }
  static #mark() { super.marked = 1; return super.kind(); }
  #grow() { super.area += 3; super.area++; [super.area] = [super.area + 1]; return super["area"]; }
  static run() { console.log(Leaf.#mark(), Leaf.marked, Middle.marked, new Leaf().#grow()); }
}
Leaf.run();

// === a class without a name gets that of its place
const kinds = { Plain: class { static #a = 1; }, "odd key": class { static b = 1; #c; } };
let Later;
Later = class { static { console.log(this.name); } };
const { Fallback = class { static #d; } } = {};
class Outer { static Inner = class { static #e; }; }
const make = () => class { static name() { return "own"; } static #f; };
console.log(kinds.Plain.name, kinds["odd key"].name, Later.name, Fallback.name, Outer.Inner.name, make().name());

// === a class in a default has private names of its own each time
function open(Kind = class { #id = "a"; id() { return this.#id; } }) { return new Kind(); }
const first = open();
open();
console.log(first.id());
