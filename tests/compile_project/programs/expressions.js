// === for-of closes an iterator on break and on throw, but not at the end
function* g(name) { try { yield 1; yield 2; } finally { console.log("closed", name); } }
for (const x of g("break")) break;
try { for (const x of g("throw")) throw "thrown"; } catch (error) { console.log(error); }
for (const [a, b = 5] of [[1], [2, 3]].concat()) console.log(a, b);
for (const c of "a\u{1F600}") console.log(c.length);
var last, o = {};
for (last of [1, 2]); for (o.p of [3].concat());
console.log(last, o);

// === a for-of body may declare the name of its head
for (const x of [1].concat()) { const x = "own"; console.log(x); }
const fns = [];
for (let y of [1, 2].concat()) fns.push(() => y++);
console.log(fns.map(f => f() + f()));

// === our variables take none of the file's names
var _iterator = "a", _iterator1 = "b", _step1 = "c", _ref1 = "d", __values = "e", _object_spread = { f: 1 };
for (const { k, ...r } of [{ k: 1 }].concat()) console.log(_iterator, _iterator1, _step1, _ref1, __values, { ..._object_spread });

// === spread copies in order, and keeps accessors
const a = { n: 1 };
const changed = () => { a.n = 2; return { m: 1 }; };
const o = { ...a, ...changed(), get double() { return this.n * 2; }, ...null };
o.n = 5;
console.log(o, { set x(v) { console.log("never"); }, ...{ x: 1 } });

// === rest takes what is left
var item = { item: "inner", b: 1, c: 2 };
var { item, ...rest } = item;
const key = "b", { [key]: b, ...others } = rest;
let x, y;
({ x = 3, ...y } = others);
try { throw { p: 1, q: 2 }; } catch ({ p, ...q }) { console.log(q); }
console.log(item, rest, b, others, x, y, (({ a, ...z }, d = a) => [z, d])({ a: 1, w: 2 }));

// === exponents
let calls = 0, n = 2;
const o = { v: 3 }, get = () => (calls++, o);
get().v **= 2; (n) **= 3; (get()["v"]) **= 2;
console.log(2 ** 3 ** 2, (-2) ** 2, n, o, calls);

// === logical assignment evaluates its target once, and sets only if it must
let calls = 0, a = null, b = 1;
const o = { get p() { return 1; }, set p(v) { console.log("set", v); } }, get = () => (calls++, o);
a ??= 2; b &&= 3; get().p ||= 4; (get().p) &&= 5;
console.log(a, b, calls);

// === a tag gets the same strings each time
const seen = [], o = { tag(strings, ...values) { seen.push(strings); return [this === o, strings, strings.raw, values]; } };
for (let i = 0; i < 2; i++) console.log(o.tag`a\n${i}\unicode`);
console.log(seen[0] === seen[1], Object.isFrozen(seen[0]));

// === a key twice in strict code
"use strict";
console.log({ a: 1, b: 2, a: 3 });

// === a function in a for-of body may have the name of its head
for (const x of [1]) { function x() {} console.log(typeof x); }

// === a tag from super gets its this
class A { tag(strings) { return strings[0] + this.n; } }
class B extends A { n = 1; now() { return super.tag`a`; } async later() { return super.tag`b`; } }
console.log(new B().now());
new B().later().then((text) => console.log(text));

// === rest and spread copy a key called __proto__ as any other
const { toString, ...others } = { ...JSON.parse('{"__proto__": 1, "toString": 2}') };
console.log(Object.keys(others), toString);
