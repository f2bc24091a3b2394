// === enums
enum Step { One = 1, Two, Four = Two * 2, Name = "name", Length = "abc".length }
enum Step { More = 9 }
const enum Flag { A = 1 << 2, B = A | 1 }
declare const enum Ambient { X = 7 }
function local() { enum Step { Other } return Step; }
console.log(Step.Two, Step[4], Step.Name, Step.Length, Step.More, Flag.B, Ambient.X, local());
// > 2 Four name 3 9 5 7 {"0":"Other","Other":0}

// === namespaces merge with each other and with classes and functions
namespace Outer.Inner { export let count = 0; export function bump() { return ++count; } export interface Shape {} }
namespace Outer { export const seen = Inner.bump(); export class Box { constructor(public v = seen) {} } export enum E { A } }
namespace Outer { export const { again } = { again: seen + 1 }; }
class Album {} namespace Album { export const tracks = 3; }
function build() { return build.tag; } namespace build { export const tag = "t"; }
namespace OnlyTypes { export type T = string; }
import Inner = Outer.Inner;
console.log(Inner.count, new Outer.Box().v, Outer.again, Outer.E.A, Album.tracks, build(), Album.name);
// > 1 1 2 0 3 t Album

// === parameter properties come before fields, beside an enum
enum Unit { One = 1 }
class A { double = this.n * 2; unset?: string; constructor(public n: number = Unit.One) {} }
console.log(new A(), Object.keys(new A()));
// > {"n":1,"double":2} ["n","double"]

// === parameter properties come before fields, beside a private name
class Base { constructor(public base: string) {} }
class A extends Base { #triple = this.n * 3; double = this.n * 2; declare base: string; unset?: string; constructor(public n: number) { super("b"); } get() { return (this as A).#triple!; } }
console.log(new A(2), new A(2).get(), Object.keys(new A(2)).length);
// > {"base":"b","n":2,"double":4} 6 3

// === assertions around what is assigned or called
let calls = 0;
const o: any = { n: 2, f(x: number) { return this.n + x; } }, get = () => (calls++, o);
(get().a as number) ??= 1; get().n! **= 2;
(async () => console.log((o.f as Function)(await 1), o.f!(await 2), o.a, calls))();
// > 5 6 1 2

// === standard decorators
const log = (value: any, context: any) => { console.log(context.kind, context.name, !!context.static); };
const twice = (method: any) => function (this: any, x: number) { return method.call(this, x) * 2; };
const plusOne = () => (initial: number) => initial + 1;
const bound = (_: any, context: any) => { context.addInitializer(function (this: any) { this.ready = true; }); };
const tagged = (Class: any) => class extends Class { tag = "tagged"; } as any;
@tagged @log class A {
    @plusOne field = 1;
    @log accessor size = 3;
    @twice @bound method(x: number) { return x + this.field; }
    @log static make() { return new A(); }
}
const a: any = A.make();
a.size++;
console.log(a.method(1), a.size, a.ready, a.tag);
// > method make true
// > accessor size false
// > class A false
// > 6 4 true tagged

// === experimental decorators
const log = (what: string) => (target: any, key?: string, third?: any) => { console.log(what, key, typeof third); };
const twice = (_: any, __: string, it: any) => { const old = it.value; it.value = function (x: number) { return old.call(this, x) * 2; }; };
const tagged = (Class: any) => class extends Class { tag = "tagged"; } as any;
@tagged class A {
    @log("field") field = 1;
    @log("declared") declared?: string;
    static count = 5;
    constructor(@log("parameter") public given = 0) {}
    @twice method(@log("argument") x: number) { return x + this.field; }
    static make() { return new A(); }
}
const a: any = A.make();
console.log(a.method(1), a, A.count);
// > field field undefined
// > declared declared undefined
// > argument method number
// > parameter undefined number
// > 4 {"given":0,"field":1,"tag":"tagged"} 5

// === using, which needs symbols
(Symbol as any).dispose ??= Symbol("dispose");
const open = (name: string) => ({ [Symbol.dispose]() { console.log("closed", name); } });
function work() { using a = open("a"), b = open("b"); for (using c of [open("c")]) console.log("loop"); return "done"; }
console.log(work());
// > loop
// > closed c
// > closed b
// > closed a
// > done

// === a standard decorator assigns to a variable of the file
let seen = 0;
const count = () => { seen = seen + 1; };
function local() { @count class B { static self = B; } return B; }
const C = @count class { @count m() {} };
@count class A {}
console.log(local().self.name, C.name, A.name, seen);
// > B C A 4

// === parameter properties beside for-of and async
class A { constructor(private readonly items: number[], protected extra = 1) {} async sum() { let n = this.extra; for (const x of this.items) n += await x; return n; } }
new A([2, 3]).sum().then(console.log);
// > 6

// === an enum is bound while its members run, and a constant one before its declaration
function first() { return Kind.B; }
console.log(first());
const enum Kind { A, B }
enum Size { One = "a".length, Two = twice(), Three = Two + 1, Size = 9, Same = Size }
function twice() { return Size.One * 2; }
console.log(Size.Three, Size[2], Size.Same);
// > 1
// > 3 Two 9

// === an export of a namespace is its property in every position
namespace N {
    export declare let given: number;
    export let a = 0, { b, c: [d = 4] } = { b: 2, c: [] };
    export const f = function (this: any, ...all: number[]) { return all.length; };
    export function set() {
        given = 3;
        [a] = [1];
        ({ b = 7 } = {} as any);
        for (d of [5]) a++;
        a: for (const a of [9]) { (() => a)(); break a; }
        return { a, n: f(...[1, 2]) };
    }
}
namespace N { export const N = set().a + a; }
console.log(N.given, N.a, N.b, N.d, N.N);
// > 3 2 7 5 4

// === experimental decorators run for instances, then statics, then the class, which they may replace
const say = (what: string): any => (target: any, key: any, third: any) => { console.log(what, key, typeof third); };
const wrap = (base: any): any => class extends base { static tag = "wrapped"; };
namespace Space {
    @wrap export class A {
        static tag = "plain";
        @say("static") static s = 1;
        @say("outer") @say("inner") m(@say("parameter") p) { return A.tag; }
    }
}
console.log(Space.A.tag, new Space.A().m(0));
// > parameter m number
// > inner m object
// > outer m object
// > static s undefined
// > wrapped wrapped

// === experimental decorators beside private members
const seen = (read: any): any => (target: any, key: any) => { console.log(key, read()); };
const mark = (base: any): any => class extends base { static marked = true; };
let key = "computed";
@mark class A {
    #own = 1;
    static marked = false;
    static early = A.marked;
    @seen(() => new A(0).#own) [key] = 2;
    constructor(public given: number) {}
    isMarked() { return A.marked; }
}
console.log(A.early, new A(3).isMarked(), new A(3).given, new A(3).computed);
// > computed 1
// > false true 3 2

// === experimental decorators in a loop, on an expression, and with the this around them
const tag = (value: any): any => (target: any) => { target.tag = value; };
const made: any[] = [];
for (let i = 0; i < 2; i++) {
    @tag(i) class A { static own() { return (A as any).tag; } }
    made.push(A);
}
const maker = { value: 7, make() { return class { @tag(this.value) m() {} }; } };
console.log(made[0].own(), made[1].own(), (maker.make().prototype as any).tag);
// > 0 1 7

// === a declared helper is the one that experimental decorators call
declare function __decorate(decorators: any[], target: any): any;
const hello = (target: any) => { console.log("decorated"); };
@hello class A {}
__decorate([hello], A);
// > decorated
// > decorated

// === a variable with the name of a helper stays the file's own
const __assign = "mine";
function f(__values: number[]) { for (const value of __values) console.log({ ...{ value }, __assign }.__assign); }
f([1]);
// > mine

// === newer syntax in generators and async functions of a namespace
namespace Work {
    export let total = 0;
    export function* each(rows: any[]) {
        for (const { n, ...rest } of rows) {
            for (const m of [1, 2]) { total ||= yield n ** m; yield* [{ ...rest, m }.m]; }
        }
    }
    export async function run({ a, ...rest }: any = { a: 1, b: 2 }) {
        for (const key of Object.keys(rest)) rest.sum ??= (await rest[key]) + a;
        return rest.sum;
    }
}
const steps = Work.each([{ n: 3 }]);
console.log(steps.next().value, steps.next(5).value, steps.next().value, Work.total);
Work.run().then((sum) => console.log(sum));
// > 3 1 2 5
// > 3

// === an async function uses the class of promises that its return type names
// > true true true false
// > 3
// > closed
namespace Tiny {
  export class Later<T> {
    private inner: Promise<T>;
    constructor(run: any) { this.inner = new Promise(run); }
    then(ok: any, fail?: any) { return this.inner.then(ok, fail); }
  }
  export const one = async (): Later<number> => 1;
}
type Alias<T> = Promise<T>;
const Alias = Object.freeze({});
async function two(): Tiny.Later<number> { "use strict"; return 1 + await Tiny.one(); }
class Sum { async #three(): Tiny.Later<number> { return 1 + await two(); } get() { return this.#three(); } }
async function plain(): Alias<number> { return 0; }
console.log([Tiny.one(), two(), new Sum().get(), plain()].map(it => it instanceof Tiny.Later).join(" "));
new Sum().get().then(console.log).then(() => console.log("closed"));

// === a constant enum in an ambient namespace is inlined
// > 2 up
declare namespace Remote.Buttons { namespace Side { const enum Volume { Mute = 1, Up, Label = "up" } } }
console.log(Remote.Buttons.Side.Volume.Up, Remote.Buttons.Side.Volume.Label);

// === decorators of a class expression run where it stands
// > list /films
// > Viewer
// > Viewer
const route = (path: string) => (_: any, context: any) => { console.log(context.name, path); };
const entity = (_: any, context: any) => { console.log(context.name); };
const controllerFor = (prefix: string) => class { @route(prefix) list() {} };
controllerFor("/films");
const never = false && class { @route((null as any).path) list() {} };
console.log({ Viewer: @entity class {} }.Viewer.name);

// === decorator metadata is inherited
// > id title undefined
let known: any, first: any;
function column(_: any, context: any) { (known = context.metadata)[context.name] = context.name; first = first || known; }
class Row { @column id = 1; }
class Between extends Row {}
class Film extends Between { @column title = "Up"; }
console.log(known.id, known.title, first.title);
