//! Programs that must print the same once compiled, and the options that have no tsc 5.9 to match.

use arrowsmith::{CompileOptions, Helpers, Templates, compile};

use crate::engine::output_of;
use crate::{assert_same_behaviour, es5};

#[track_caller]
fn check(code: &str) {
    assert_same_behaviour(code, &CompileOptions::new());
}

#[test]
fn generated_names_avoid_those_of_the_file() {
    check(
        "var _this = 1, _super = 2, _a = 3, _i = 4, _loop_1 = 5, __extends = 6, __read = 7, _newTarget = 8;
        class A { m() { return 0; } }
        class B extends A {
            constructor(...rest) { super(); [this.first] = rest; this.made = new.target === B; }
            m() { return [super.m(), _this, _super, _a, _i, _loop_1, __extends, __read, _newTarget]; }
        }
        for (let i = 0; i < 1; i++) console.log((() => new B(i)?.m())(), new B(9));",
    );
}

#[test]
fn an_arrow_may_call_a_variable_arguments() {
    check(
        "function f() {
            const own = (arguments) => [arguments, (() => arguments)(), (function () { return arguments[0]; })(3)];
            const local = () => { var arguments = 4; return arguments; };
            { let arguments = 5; console.log(arguments); }
            return [own(2), local(), arguments[0]];
        }
        console.log(f(1));",
    );
}

#[test]
fn each_class_made_by_a_loop_is_its_own() {
    check(
        "var made = [];
        for (var i = 0; i < 2; i++) {
            class Keyed { ['k' + i] = 1; }
            made.push(Keyed, class { ['e' + i] = 1; static n = i; static self = () => this.n; });
            made.push(class Named { static n = i; static self = () => Named.n; });
        }
        console.log(made.map((Class) => [new Class(), Class.self?.()]));",
    );
}

#[test]
fn super_works_wherever_it_can_stand() {
    check(
        "class A { static s() { return this.tag; } m() { return this.tag; } get g() { return this.tag; } }
        const B = class extends A {
            static tag = 'static';
            static viaField = super.s();
            field = () => super.g;
            constructor() { const init = () => super(); init(); this.tag = 'instance'; }
            m(first = super.m()) { [super.x] = [first]; return [this.x, super.m.call({ tag: 1 }), (super.m)(), super['g']]; }
            async later(value = super.m()) { return value + (await super.g); }
        };
        class Bare { m() { return super.toString === Object.prototype.toString; } }
        console.log(B.viaField, new B().field(), new B().m(), new Bare().m());
        new B().later().then(console.log);",
    );
}

#[test]
fn a_loop_in_a_generator_keeps_its_yields_and_jumps() {
    check(
        "function* reads() {
            outer: for (let i = 0; i < 5; i++) {
                for (const step of [1, 2]) {
                    switch (i) { case 0: break; case 1: continue outer; case 3: return 'end'; }
                    yield () => i * step + this.base;
                }
            }
        }
        console.log([...reads.call({ base: 100 })].map((read) => read()));",
    );
}

#[test]
fn operands_run_once_and_in_order() {
    check(
        "const log = [], note = (name, value) => (log.push(name), value);
        const target = { f() { return this === target; } };
        note('object', target)[note('key', 'f')](...note('args', []));
        note('head', target)?.[note('link', 'f')]?.(note('arg'));
        note('null', null)?.[note('never')];
        const { [note('pattern key', 'a')]: a = note('default', 1), b = note('never') } = note('source', { b: 2 });
        ({ [note('first', 'x')]: note('value', 1), y: note('second', 2) });
        `${note('left')}${note('right')}`;
        console.log(log, a, b);",
    );
}

#[test]
fn a_pattern_closes_an_iterator_that_it_leaves_unfinished() {
    check(
        "function* count() { try { yield 1; yield 2; yield 3; } finally { console.log('closed'); } }
        const [a, b] = count();
        const [, ...rest] = count();
        console.log(a, b, rest);",
    );
}

#[test]
fn the_helpers_need_nothing_from_after_es5() {
    let code = "class A { static s() { return 1; } get g() { return 2; } }
        class B extends A { get g() { return super.g + 1; } }
        const [x, ...rest] = [...[4, , 5], ...(function () { return arguments; })(6)];
        console.log(B.s(), new B().g, new B() instanceof A, x, rest.length);";
    let old_engine =
        "Symbol = undefined; delete Object.setPrototypeOf; delete Object.prototype.__proto__;";
    assert_eq!(
        output_of(&format!("{old_engine}\n{}", es5(code))),
        output_of(code)
    );
}

#[test]
fn plus_templates_are_those_of_typescript_4() {
    let options = CompileOptions::new().templates(Templates::Plus);
    let code =
        "f(`a${b}c`, `${a}`, `${a}${b}`, `${a + b}c`, `a${b * c}${b ? c : d}`, `${a}b`.length);";
    assert_eq!(
        compile(code, &options).unwrap().code,
        "f(\"a\" + b + \"c\", \"\" + a, \"\" + a + b, (a + b) + \"c\", \"a\" + b * c + (b ? c : d), (a + \"b\").length);\n"
    );
    assert_same_behaviour(
        "console.log(`${1}${2}`, `${1 + 2}${3}!`, `${1 < 2}?`);",
        &options,
    );
}

#[test]
fn a_script_cannot_import_its_helpers_and_so_holds_them() {
    assert_same_behaviour(
        "console.log([...'ab']);",
        &CompileOptions::new().helpers(Helpers::Import),
    );
}

#[test]
fn extending_a_built_in_is_warned_of_unless_the_file_declares_the_name() {
    let code = "class Map {}\nclass A extends Map {}\nclass B extends Error {}\n";
    let warnings = compile(code, &CompileOptions::new()).unwrap().warnings;
    assert_eq!(
        Vec::from_iter(warnings.iter().map(|it| it.position.line)),
        [3]
    );
    assert!(warnings[0].message.contains("`Error`"));
}

#[test]
fn crlf_ends_every_line_those_of_comments_and_helpers_too() {
    let code = compile(
        "/*\n * a\n */\n[...b];\r\n",
        &CompileOptions::new().crlf(true),
    )
    .unwrap()
    .code;
    assert_eq!(code.matches('\n').count(), code.matches("\r\n").count());
    assert_eq!(code.replace("\r\n", "\n"), es5("/*\n * a\n */\n[...b];\n"));
}
