//! A project through the Rust library, and the codes of warnings.

use arrowsmith::{
    CompileOptions, ErrorKind, ModuleKind, ProjectCompiler, ProjectOptions, WarningKind, compile,
    compile_project,
};

use crate::project::Project;

const MAIN: &str = "import { Size } from './size';\nexport const most = Size.Most + Shared.One;\n";

fn project() -> Project {
    Project::new(&[
        (
            "base.json",
            r#"{ "compilerOptions": { "sourceMap": true } }"#,
        ),
        (
            "tsconfig.json",
            r#"{ "extends": "./base.json", "compilerOptions": { "outDir": "out" } }"#,
        ),
        ("main.ts", MAIN),
        ("size.ts", "export const enum Size { Most = 9 }\n"),
        ("shared.d.ts", "declare const enum Shared { One = 1 }\n"),
        ("other.ts", "export const other = 1;\n"),
    ])
}

#[test]
fn it_writes_what_the_command_does() {
    let (by_call, by_command) = (project(), project());
    by_command.run("compile -p . --module esnext").exits(0);
    let options = ProjectOptions::new().module(ModuleKind::Es);
    let result = compile_project(by_call.path("tsconfig.json"), &options).unwrap();
    assert_eq!((result.files.len(), result.warnings.len()), (3, 0));
    assert!(
        result.files[0]
            .as_ref()
            .unwrap()
            .output
            .ends_with("out/main.js")
    );
    for name in ["out/main.js", "out/main.js.map", "out/size.js"] {
        assert_eq!(by_call.read(name), by_command.read(name));
    }
    assert!(
        by_call
            .read("out/main.js")
            .starts_with("export var most = 9 ")
    );
}

#[test]
fn a_broken_file_stops_no_other_and_a_broken_configuration_stops_all() {
    let project = project();
    project.write("bad.ts", "let = = 1;");
    let options = ProjectOptions::new().out_dir(project.path("dist"));
    let result = compile_project(project.path(""), &options).unwrap();
    assert_eq!(
        result.files[0].as_ref().unwrap_err().kind(),
        ErrorKind::Syntax
    );
    assert!(project.read("dist/other.js").contains("exports.other = 1"));

    let error = compile_project(project.path(""), &options.compiler_options("[]")).unwrap_err();
    assert!(error.message().contains("must be a JSON object"), "{error}");
    let error = compile_project(project.path("none.json"), &ProjectOptions::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Read);
}

#[test]
fn a_text_is_compiled_with_what_the_project_declares_and_names_what_it_rests_on() {
    let project = project();
    let options = ProjectOptions::new().compiler_options(r#"{ "removeComments": true, "odd": 1 }"#);
    let compiler = ProjectCompiler::open(project.path(""), &options).unwrap();
    assert_eq!(compiler.warnings()[0].kind, WarningKind::UnknownOption);
    assert_eq!(compiler.warnings()[0].option.as_deref(), Some("odd"));
    // The second time, all is known already.
    for _ in 0..2 {
        let result = compiler.compile(project.path("new.ts"), MAIN).unwrap();
        assert!(result.compiled.code.contains("exports.most = 9 + 1;"));
        let names = ["tsconfig.json", "base.json", "shared.d.ts", "size.ts"];
        assert_eq!(result.dependencies, names.map(|name| project.path(name)));
    }
    assert!(!project.path("out").exists());
}

#[test]
fn each_warning_has_its_code() {
    for (text, code) in [
        ("class A extends Array {}", "extends-built-in"),
        ("/a/y", "newer-regex"),
        ("class A { m(@d x) {} }", "parameter-decorator"),
    ] {
        let result = compile(text, &CompileOptions::new().filename("a.ts")).unwrap();
        assert_eq!(result.warnings[0].kind.code(), code);
    }
    let options =
        r#"{ "declaration": true, "experimentalDecorators": true, "emitDecoratorMetadata": true }"#;
    let project = Project::new(&[
        (
            "tsconfig.json",
            &format!(r#"{{ "compilerOptions": {options} }}"#),
        ),
        (
            "a.ts",
            "export { A } from './b';\nclass C { @d x: Absent }\nconst enum E { X = f() }\nE.X;",
        ),
        ("b.d.ts", "export = = 1;"),
    ]);
    project.write("c.ts", b"'\xe9';");
    let run = project.run("compile -p .").exits(0);
    let codes = "unsupported-option unknown-export unknown-metadata const-enum-value not-utf8 unread-declarations";
    codes
        .split(' ')
        .fold(run, |run, code| run.says(&format!(" [{code}]")));
}

#[test]
fn the_manual_lists_every_code() {
    let manual = include_str!("../../docs/warnings.md");
    for kind in WarningKind::ALL {
        assert!(
            manual.contains(&format!("| `{}` |", kind.code())),
            "{kind:?}"
        );
    }
}
