//! The syntax from after ES2015, and TypeScript's own, run before and after.
//!
//! Each file in `programs/` holds several, each under a `// === name` line. JavaScript must print
//! what it printed before, and TypeScript what its `// > ` lines say.

use arrowsmith::{CompileOptions, ErrorKind, Helpers, ModuleKind, compile};

use crate::engine::output_of;

/// Takes away what an ES5 engine lacks, but for `Promise`.
const ES5_LIBRARY: &str = "
    ['Symbol', 'Map', 'Set', 'WeakMap', 'WeakSet', 'Reflect', 'Iterator'].forEach(function (name) { delete globalThis[name]; });
    ['assign', 'getOwnPropertySymbols', 'getOwnPropertyDescriptors'].forEach(function (name) { delete Object[name]; });
    delete Array.from;
";

#[test]
fn async_functions() {
    run_all("a.js", include_str!("programs/async_functions.js"));
}

#[test]
fn expressions() {
    run_all("a.js", include_str!("programs/expressions.js"));
}

#[test]
fn generators() {
    run_all("a.js", include_str!("programs/generators.js"));
}

#[test]
fn private_members() {
    run_all("a.js", include_str!("programs/private_members.js"));
}

#[test]
fn typescript() {
    run_all("a.ts", include_str!("programs/typescript.ts"));
}

#[test]
#[should_panic = "no program"]
fn a_file_without_programs_fails() {
    run_all("a.js", "// console.log(1);\n");
}

#[test]
#[should_panic = "silent: []"]
fn a_program_that_prints_nothing_fails() {
    run_all("a.js", "// === silent\nvar a = 1;\n");
}

fn run_all(filename: &str, programs: &str) {
    let mut parts = programs.split("// === ");
    let before_first = parts.next().unwrap();
    let is_comment = |line: &str| line.is_empty() || line.starts_with("//");
    assert!(
        before_first.lines().all(is_comment),
        "this is never run: {before_first}"
    );
    let programs = Vec::from_iter(parts);
    assert!(!programs.is_empty(), "no program has a `// === ` line");
    for program in programs {
        let (name, source) = program.split_once('\n').unwrap();
        let stray_heading = source
            .lines()
            .find(|it| it.trim_start_matches(['/', ' ']).starts_with("=="));
        assert_eq!(stray_heading, None, "{name} has swallowed another program");
        let stated = source.lines().filter_map(|it| it.strip_prefix("// > "));
        let expected = match filename {
            "a.js" => output_of(source),
            _ => stated.map(String::from).collect(),
        };
        let ran_well = expected
            .last()
            .is_some_and(|it| !it.starts_with("uncaught"));
        assert!(ran_well, "{name}: {expected:?}");

        let options = CompileOptions::new()
            .filename(filename)
            .experimental_decorators(name.contains("experimental"));
        let code = code_of(source, options.clone());
        assert_eq!(output_of(&code), expected, "{name}\n{code}");
        if !name.ends_with("needs symbols") {
            let bare = output_of(&format!(
                "{ES5_LIBRARY}(0, eval)({});",
                serde_json::json!(code)
            ));
            assert_eq!(bare, expected, "{name}, with ES5's library\n{code}");
        }
        let minified = code_of(source, options.clone().minify(true));
        assert_eq!(
            output_of(&minified),
            expected,
            "{name}, minified\n{minified}"
        );
        let module = code_of(
            &format!("{source}\nexport {{}};"),
            options.module(ModuleKind::CommonJs),
        );
        assert_eq!(
            output_of(&format!("var exports = {{}};{module}")),
            expected,
            "{name}, as a module\n{module}"
        );
    }
}

fn code_of(source: &str, options: CompileOptions) -> String {
    compile(source, &options)
        .unwrap_or_else(|error| panic!("{error}\n{source}"))
        .code
}

#[test]
fn what_has_no_es5_form_is_an_error_with_its_place() {
    for (source, expected) in [
        ("let a;\nlet b = 2n ** 64n;", "a.ts:2:9: a BigInt literal"),
        ("export {};\nawait load();", "a.ts:2:1: top-level `await`"),
        (
            "export {};\nfor await (const a of b) {}",
            "a.ts:2:1: top-level `await`",
        ),
        (
            "export const url = import.meta.url;",
            "a.ts:1:20: `import.meta`",
        ),
        (
            "var \u{10400};",
            "a.ts:1:5: a name with a character beyond U+FFFF",
        ),
    ] {
        let options = CompileOptions::new()
            .filename("a.ts")
            .module(ModuleKind::CommonJs);
        let error = compile(source, &options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported, "{error}");
        assert!(error.to_string().starts_with(expected), "{error}");
    }
}

#[test]
fn a_bigint_in_a_type_is_no_error() {
    let source = "type Big = 1n; declare const big = 2n; var a = 1;";
    assert_eq!(
        code_of(source, CompileOptions::new().filename("a.ts")),
        "var a = 1;\n"
    );
}

#[test]
fn a_newer_regular_expression_becomes_a_call_and_a_warning() {
    let result = compile(
        "var a = /[(?<]\\(?<\\d/g;\nvar b = /\\d/y;",
        &CompileOptions::new(),
    )
    .unwrap();
    assert_eq!(
        result.code,
        "var a = /[(?<]\\(?<\\d/g;\nvar b = new RegExp(\"\\\\d\", \"y\");\n"
    );
    let [warning] = &result.warnings[..] else {
        panic!("{:?}", result.warnings);
    };
    assert_eq!((warning.position.line, warning.position.column), (2, 9));
    assert!(warning.message.contains("`y` flag"));
}

#[test]
fn a_decorated_parameter_makes_decorators_experimental_and_warns() {
    let source = "const d = (...all) => { console.log(all[1], all[2]); };\nclass A { m(@d a) {} }";
    let result = compile(source, &CompileOptions::new().filename("a.ts")).unwrap();
    assert_eq!(output_of(&result.code), ["m 0"]);
    let [warning] = &result.warnings[..] else {
        panic!("{:?}", result.warnings);
    };
    assert_eq!((warning.position.line, warning.position.column), (2, 13));
}

#[test]
fn a_loop_by_index_keeps_to_its_array() {
    let source = "var xs = [1, 2]; for (const x of xs) { xs = []; console.log(x); }";
    let code = code_of(source, CompileOptions::new().assume_arrays(true));
    assert!(!code.contains("__values"), "{code}");
    assert_eq!(output_of(&code), ["1", "2"]);
}

#[test]
fn two_scripts_keep_their_private_names_and_templates_apart() {
    let script = |class: &str| {
        let source = format!(
            "class {class} {{ #v = '{class}'; get() {{ return this.#v + String.raw`{class}`; }} }}"
        );
        code_of(&source, CompileOptions::new())
    };
    let (a, b) = (script("A"), script("B"));
    let both = format!("{a} var a = new A(); a.get(); {b} console.log(new B().get(), a.get());");
    assert_eq!(output_of(&both), ["BB AA"]);
}

#[test]
fn fields_beside_a_private_name_are_defined_if_asked() {
    let source = "class A { set x(v) { console.log('set'); } } class B extends A { #p; x = 1; y; } console.log(Object.keys(new B()));";
    let output = |define| {
        output_of(&code_of(
            source,
            CompileOptions::new().define_class_fields(define),
        ))
    };
    assert_eq!(output(true), [r#"["x","y"]"#]);
    assert_eq!(output(false), ["set", "[]"]);
}

#[test]
fn helpers_from_tslib_share_one_import() {
    let source = "export class A extends Object { async m() { return { ...this }; } }";
    let code = code_of(source, CompileOptions::new().helpers(Helpers::Import));
    let import = "import { __assign, __awaiter, __extends, __generator } from \"tslib\";\n";
    assert!(code.starts_with(import), "{code}");
    assert!(!code.contains("function _"), "{code}");
}

fn output_of_tsx(source: &str) -> Vec<String> {
    output_of(&code_of(source, CompileOptions::new().filename("a.tsx")))
}

#[test]
fn a_jsx_factory_may_be_an_export_of_a_namespace() {
    let source = "/** @jsx el */ /** @jsxFrag Group */
        namespace Ui { export const Group = 'group', el = (tag, _, child) => tag + (child || ''); }
        namespace Ui { console.log(<><b /></>, (el => <i />)(() => 'own')); }";
    assert_eq!(output_of_tsx(source), ["groupb own"]);
}

#[test]
fn jsx_text_loses_the_blanks_around_line_breaks_and_keeps_its_entities() {
    let factory = "var React = { createElement: (_t, _p, ...all) => escape(all.join('|')) };";
    for (text, expected) in [
        ("a&#10;b", "a%0Ab"),
        (
            "\n\u{3000}a\u{a0}\r\n\u{200b} b&#32;\n &amp;amp;\n",
            "a%20b%20%20%26amp%3B",
        ),
        ("\u{3000}", "%u3000"),
        ("{1}\u{3000}\n\u{3000}{2}", "1%7C2"),
    ] {
        let source = format!("{factory} console.log(<p>{text}</p>);");
        assert_eq!(output_of_tsx(&source), [expected], "{text:?}");
    }
}

#[test]
fn super_in_a_static_part_runs_where_classes_cannot_be_linked() {
    let source = "class A { static m() { return this.tag; } } class B extends A {}
        class C extends B { static tag = 'c'; static { console.log(super.m()); } }";
    let engine = "delete Object.setPrototypeOf; delete Object.prototype.__proto__; 
        Reflect.get = function () { throw new Error(); };";
    assert_eq!(
        output_of(&(engine.to_owned() + &code_of(source, CompileOptions::new()))),
        ["c"]
    );
}

#[test]
fn an_imported_promise_class_serves_where_there_is_no_global_one() {
    let source = "import { Promise } from 'tiny'; import { Result } from 'types';
        async function level(): Promise<number> { return await 11; }
        async function unused(): Result {}
        level().then(console.log);";
    let options = CompileOptions::new()
        .filename("a.ts")
        .module(ModuleKind::CommonJs);
    let host = "var exports = {}, tiny = { Promise }; delete globalThis.Promise;
        function require(name) { console.log(name); return tiny; }";
    assert_eq!(
        output_of(&format!("{host}{}", code_of(source, options))),
        ["tiny", "11"]
    );
}

#[test]
fn a_declared_export_is_a_property_of_exports() {
    let source = "export declare let model: string, unset: number; model = 'tv';";
    let options = CompileOptions::new().filename("a.ts");
    let code = code_of(source, options.clone().module(ModuleKind::CommonJs));
    let run =
        format!("var exports = {{}}; {code} console.log(Object.keys(exports), exports.model);");
    assert_eq!(output_of(&run), [r#"["model"] tv"#]);
    assert_eq!(code_of(source, options), "model = 'tv';\nexport {};\n");
}

#[test]
fn a_bad_jsx_factory_is_an_error() {
    let error = compile("<a />", &CompileOptions::new().jsx_factory("not a name")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(error.message().contains("`not a name`"), "{error}");
}
