// === jobs run in the same order
async function a() { console.log("a1"); await 0; console.log("a2"); await Promise.resolve(); console.log("a3"); return "a"; }
a().then(console.log);
Promise.resolve().then(() => console.log(1)).then(() => console.log(2)).then(() => console.log(3)).then(() => console.log(4));

// === this and arguments
const o = { n: 1, async m(a) { const f = async () => [this.n, arguments[1], await a]; return f("other"); } };
o.m("x", "y").then(console.log);

// === a throw while binding parameters rejects
const fail = () => { throw new Error("bound"); };
const report = promise => promise.catch(error => console.log("rejected"));
report((async (a = fail()) => {})());
report((async ({ a }) => {})());
report((async function ({ a, ...b }) {})());

// === a var with the name of a parameter
async function f(x) { var x; return x; }
const g = async x => { var x = x + 1; return x; };
f(1).then(console.log); g(1).then(console.log);

// === super in a method and in an arrow
class A { who() { return this.name; } get tag() { return "#" + this.name; } }
class B extends A {
    name = "b";
    async who() { return super.who(); }
    later() { return (async () => super.who() + await super.tag)(); }
    async keyed(key, who = super.who()) { await 0; return super[key]() + who; }
}
const b = new B();
b.who().then(console.log); b.later().then(console.log); b.keyed("who").then(console.log);

// === arrows in constructors and fields
class A { constructor() { this.n = 1; } }
class B extends A {
    #secret = 2;
    field = async () => this.n + this.#secret;
    constructor() {
        super();
        this.made = async () => [this.n, new.target === B];
        this.Inner = class { n = 5; get = async () => this.n; };
    }
}
const b = new B();
b.field().then(console.log); b.made().then(console.log); new b.Inner().get().then(console.log);

// === closures in a loop that awaits
(async () => {
    const fns = [];
    for (const x of [1, 2, 3].concat()) { await x; if (x === 2) continue; fns.push(() => x); }
    for (let i = 0; i < 9; i++) { fns.push(() => i); if (await i === 1) return fns.map(f => f()); }
})().then(console.log);

// === for await closes what it leaves
async function* count() { try { for (let i = 0; ; i++) yield await i; } finally { console.log("closed"); } }
(async () => {
    for await (const n of count()) { const fn = () => n; console.log(fn()); if (n === 1) break; }
    for await (const { a, ...b } of [Promise.resolve({ a: 1, c: 2 })]) console.log(a, b);
    outer: for await (const n of [1, 2]) { for await (const m of count()) { const m = "own"; console.log(n, m); continue outer; } }
})();

// === an async generator delegates, and binds parameters at the call
async function* inner() { yield 1; return 2; }
async function* outer(a = console.log("default")) { yield yield* inner(); yield* [3, Promise.resolve(4)]; }
const it = outer();
console.log("made");
(async () => { for await (const n of it) console.log(n); })();

// === await within newer operators
(async () => {
    const o = { a: null, n: 2, f(x) { return this.n + x; } };
    o.a ??= await 1; o.n **= await 3;
    console.log(o?.f(await 1), (await o)?.a, (await null) ?? await "d", { ...await { z: 1 }, y: await 2 }, [...await [1], await 2]);
    try { await Promise.reject("no"); } catch { console.log("caught"); } finally { console.log(await "finally"); }
})();

// === an async generator that is closed finishes its finally block
async function* inner() { try { yield 1; } finally { await 0; console.log("inner closed"); } }
async function* outer() { try { yield* inner(); } finally { await 0; console.log("outer closed"); } }
const it = outer();
Promise.all([it.next(), it.return("left"), it.next()]).then(console.log);
