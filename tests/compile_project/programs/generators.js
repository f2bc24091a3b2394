// === a finally block runs on return, and can yield
function* g() { try { yield 1; yield 2; } finally { yield "closing"; console.log("closed"); } }
var it = g();
console.log(it.next(), it.return(7), it.next(), it.next());

// === a thrown value is caught, and the catch variable hides no other
var e = "outer", err = "mine";
function* g() {
    try { yield 1; } catch (e) { yield e; [1].forEach(function (e) { console.log(e); }); }
    for (const x of [err].concat()) yield x;
    yield e + err;
}
var it = g();
console.log(it.next(), it.throw("inner"), it.next(), it.next());

// === operands are read before the pause
var a = 1, list = [0, 0], i = 0, sum = 10, f = x => "old" + x, o = { m(x) { return this.n + x; }, n: "o" };
function* g() {
    console.log(a + (yield));
    sum += yield;
    list[i] = yield;
    console.log(sum, list, f(yield), o.m(yield));
}
var it = g();
it.next(); a = 100; it.next(1); sum = 0; it.next(2); i = 1; it.next(3);
f = null; it.next(4); o = null; it.next(5);

// === yields in members, calls, new and literals
function Pair(a, b) { this.both = [a, b]; }
function* g() {
    console.log((yield 1)[yield 2]);
    console.log(new Pair(yield 3, yield 4).both, [, yield 5, , yield 6].length);
    var o = { a: yield 7, get b() { return this.a + 1; }, [yield 8]: 1 };
    console.log(o, (o.toString)(yield 9), `${yield 10}-${yield 11}`);
}
var it = g();
[0, { k: "v" }, "k", 1, 2, 3, 4, 5, "c", 0, "x", "y"].forEach(value => it.next(value));

// === a nested sequence keeps its order
function* g() { var x; console.log("a"), ({ x = yield 1 } = (console.log("b"), {})), console.log(x); }
var it = g();
console.log(it.next()); it.next(2);

// === for-in keeps its key across a pause
function* g(o) { for (var k in o) { if (k === "a") break; } yield k; for (var j in o) yield j; yield j; }
for (const key of g({ a: 1, b: 2 })) console.log(key);

// === parameters are bound at the call
function* g(a = console.log("default"), { b, ...c } = { b: 1, d: 2 }, ...rest) { yield [b, c, rest, arguments.length]; }
var it = g();
console.log("made");
console.log(it.next());

// === closures in a loop that yields
function* g() {
    const fns = [];
    outer: for (let i = 0; i < 4; i++) {
        for (let j = 0; j < 2; j++) {
            fns.push(() => i * 10 + j + this.base);
            if ((yield i) === "skip") break;
            if (i === 2) break outer;
        }
    }
    return fns.map(f => f());
}
var it = g.call({ base: 100 });
console.log(it.next(), it.next("skip"), it.next(), it.next(), it.next());

// === delegation
function* inner() { const got = yield 1; return got * 2; }
function* outer() { console.log(yield* inner()); yield* [2, 3]; yield* "ab"; }
var it = outer();
console.log(it.next(), it.next(4), it.next(), it.next(), it.next(), it.next());

// === a labelled block left from a switch
function* g(v) {
    let result;
    v = v || (yield 5);
    block: {
        if (!v) { result = "none"; break block; }
        if (v < 10) {
            switch (v) {
                case 1: result = "one"; break block;
                case 2: yield 2; result = "two"; break block;
            }
        }
        result = "out";
    }
    return result;
}
console.log(g(1).next(), g(11).next());

// === methods, this and super
class A { *walk() { yield this.name; } }
class B extends A { name = "b"; *walk() { yield* super.walk(); yield (() => this.name)(); } static *s() { yield 1; } }
for (const x of new B().walk()) console.log(x);
console.log(B.s().next(), { *["k"]() { yield 2; } }.k().next());

// === functions declared in a generator and in its blocks
function* g() {
    "use strict";
    yield early();
    function early() { return this === undefined; }
    { function twin() { return 1; } yield twin(); }
    { function twin() { return 2; } yield twin(); }
}
for (const x of g()) console.log(x);

// === spread and destructuring take a generator, which needs symbols
function* g() { yield 1; yield 2; yield 3; }
const [first, ...others] = g();
console.log(first, others, [...g()], Math.max(...g()));
