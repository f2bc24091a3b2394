//! CommonJS output, loaded and run.

use arrowsmith::{CompileOptions, Jsx, ModuleKind, compile};

use crate::engine::output_of;

const LOADER: &str = "
    var bodies = {}, loaded = {};
    function require(name) {
        if (!loaded[name]) bodies[name](loaded[name] = { exports: {} }, loaded[name].exports);
        return loaded[name].exports;
    }
";

fn commonjs() -> CompileOptions {
    CompileOptions::new()
        .filename("a.tsx")
        .module(ModuleKind::CommonJs)
}

/// What the first of `modules` prints.
fn run(options: &CompileOptions, modules: &[(&str, &str)]) -> Vec<String> {
    let define = |(name, source): &(&str, &str)| {
        let code = compile(source, options).unwrap().code;
        format!("bodies['{name}'] = function (module, exports) {{\n{code}}};\n")
    };
    let definitions = String::from_iter(modules.iter().map(define));
    output_of(&format!(
        "{LOADER}{definitions}require('{}');",
        modules[0].0
    ))
}

#[test]
fn imports_follow_every_kind_of_write() {
    let main = "import { a, b, c, d, e, key, write } from 'again'; console.log(a, b, c, d, e); console.log(write(), a, b, c, d, e, key);";
    let again = "export * from 'state'; export { d } from 'state'; import { b } from 'state'; export { b as e };";
    let state = "
        export let a = 1; let own = 2, k; export { own as b, a as c, k as key };
        if (a) { var nested = 4; } export { nested as d };
        export function write() { a += 10; [nested] = [40]; own++; for (k in { last: 0 }); return [own++, --own, ++own]; }";
    let printed = run(
        &commonjs(),
        &[("main", main), ("again", again), ("state", state)],
    );
    assert_eq!(printed, ["1 2 1 4 2", "[3,3,4] 11 4 11 40 4 last"]);
}

#[test]
fn an_imported_function_is_called_without_this_and_a_local_name_hides_it() {
    let main = "
        import self, { arrow } from 'lib';
        console.log(self(), (self as any)(), self`tag`, arrow.name, (self => self)(1), { self }.self === self);
        try { throw 2; } catch (arrow) { console.log(arrow); }";
    let lib = "export default function () { return typeof this; } export const arrow = () => {};";
    let printed = run(&commonjs(), &[("main", main), ("lib", lib)]);
    assert_eq!(printed, ["undefined undefined undefined arrow 1 true", "2"]);
}

#[test]
fn a_function_can_be_called_from_within_a_cycle() {
    let a = "import 'b'; export function early() { return 'hoisted'; } export const late = 1;";
    let b = "import { early, late } from 'a'; console.log(early(), late);";
    assert_eq!(
        run(&commonjs(), &[("a", a), ("b", b)]),
        ["hoisted undefined"]
    );
}

#[test]
fn the_file_may_use_our_names() {
    let main = "
        import { n } from './lib';
        const require = 'r', lib_1 = 'l';
        export let out = 0;
        (function (exports) { out = exports + n + require + lib_1; })('e');
        console.log(out);";
    assert_eq!(
        run(
            &commonjs(),
            &[("main", main), ("./lib", "export const n = 'n';")]
        ),
        ["enrl"]
    );
}

#[test]
fn interop_decides_what_a_default_import_of_plain_commonjs_is() {
    let main = "
        import whole from 'plain'; import * as all from 'plain'; import assigned = require('assigned');
        console.log(typeof whole, typeof all, all.n, assigned);
        import('pla' + 'in').then(later => console.log(typeof later.default));";
    let plain = "module.exports = function () {}; module.exports.n = 1;";
    let modules = [
        ("main", main),
        ("plain", plain),
        ("assigned", "export = { n: 2 };"),
    ];
    assert_eq!(
        run(&commonjs(), &modules),
        [r#"undefined function 1 {"n":2}"#, "undefined"]
    );
    let interop = commonjs().es_module_interop(true);
    assert_eq!(
        run(&interop, &modules),
        [r#"function object 1 {"n":2}"#, "function"]
    );
}

#[test]
fn an_export_can_be_replaced_by_a_test() {
    let main =
        "import * as lib from 'lib'; (lib as any).now = () => 'stub'; console.log(lib.stamp());";
    let lib = "export const now = () => 'real'; export const stamp = () => now();";
    assert_eq!(run(&commonjs(), &[("main", main), ("lib", lib)]), ["stub"]);
}

#[test]
fn enums_namespaces_and_decorated_classes_are_exported() {
    let main = "
        import Default, { E, Flag, N, Named, Private, rest } from 'lib'; import * as all from 'lib';
        console.log(E.B, Flag.On, N.v, Default.tag, Named.tag, new Private().v(), rest, all['not a name']);";
    let lib = "
        const tag = (Class: any) => class extends Class { static tag = 't'; } as any;
        export enum E { A } export enum E { B = 5 } export const enum Flag { On = 1 }
        export namespace N { export const v = E.B + 1; }
        @tag export default class {} @tag export class Named {}
        export class Private { #v = 7; v() { return this.#v; } }
        export const { a, ...rest } = { a: 1, b: 2 };
        export { a as 'not a name' };";
    for experimental in [false, true] {
        let options = commonjs().experimental_decorators(experimental);
        assert_eq!(
            run(&options, &[("main", main), ("lib", lib)]),
            [r#"5 1 6 t t 7 {"b":2} 1"#]
        );
    }
}

#[test]
fn jsx_calls_its_factory_or_its_runtime() {
    let element =
        "const more = { b: 2 }; console.log(<><p a='&amp;' {...more}> text {1 as number}</p></>);";
    let library =
        "export const Fragment = 'F', jsx = (...parts) => parts, jsxs = jsx, createElement = jsx;";
    let classic = format!("import * as React from 'react'; {element}");
    assert_eq!(
        run(&commonjs(), &[("main", &classic), ("react", library)]),
        [r#"["F",null,["p",{"a":"&","b":2}," text ",1]]"#]
    );
    assert_eq!(
        run(
            &commonjs().jsx(Jsx::ReactJsx),
            &[("main", element), ("react/jsx-runtime", library)]
        ),
        [r#"["F",{"children":["p",{"a":"&","b":2,"children":[" text ",1]}]}]"#]
    );
    let pragma = "/** @jsx h */\nimport { jsx as h } from 'lib'; console.log(<a />);";
    assert_eq!(
        run(&commonjs(), &[("main", pragma), ("lib", library)]),
        [r#"["a",null]"#]
    );
}
