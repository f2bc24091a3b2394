//! `compile -p`.

use std::collections::BTreeSet;

use walkdir::WalkDir;

use crate::project::Project;

#[test]
fn each_project_gives_the_files_that_tsc_gives() {
    check_projects(include_str!("projects.txt"));
}

#[test]
fn each_file_sees_what_the_others_declare() {
    check_projects(include_str!("declarations.txt"));
}

fn check_projects(cases: &str) {
    for case in cases.split("\n=== ").skip(1) {
        let (inputs, expected) = case.split_once("\n--- writes\n").unwrap();
        let (name, project) = (case.lines().next().unwrap(), Project::new(&[]));
        for section in inputs.split("\n--- ").skip(1) {
            let (names, text) = section.split_once('\n').unwrap_or((section, ""));
            for file in names.split(' ') {
                let is_blank = text.is_empty() && !file.ends_with(".json");
                project.write(file, if is_blank { "var a;" } else { text });
            }
        }
        let before = files_of(&project);
        let report = project.run("compile -p .").exits(0).stderr;
        let is_expected = |line: &str| !line.contains("warning") || line.contains("built-in");
        assert!(report.lines().all(is_expected), "{name}: {report}");

        let is_rule = |line: &&str| line.starts_with(['+', '-']);
        let written = Vec::from_iter(files_of(&project).difference(&before).cloned());
        assert_eq!(
            written,
            Vec::from_iter(expected.lines().filter(|it| !is_rule(it))),
            "{name}"
        );
        let mut text = String::new();
        for line in expected.lines() {
            if is_rule(&line) {
                let part = line[2..]
                    .replace("\\r", "\r")
                    .replace("\\ufeff", "\u{feff}");
                assert_eq!(
                    text.contains(&part),
                    line.starts_with('+'),
                    "{name}: {line}\n{text}"
                );
            } else {
                text = project.read(line);
            }
        }
    }
}

fn files_of(project: &Project) -> BTreeSet<String> {
    let root = project.path("");
    let entries = WalkDir::new(&root).into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file());
    files
        .map(|it| {
            it.path()
                .strip_prefix(&root)
                .unwrap()
                .to_string_lossy()
                .replace('\\', "/")
        })
        .collect()
}

fn with_options(options: &str, source: &str) -> Project {
    let config = format!(r#"{{ "compilerOptions": {{ {options} }} }}"#);
    Project::new(&[("tsconfig.json", &config), ("a.ts", source)])
}

#[test]
fn flags_win_over_the_file() {
    let options = r#""outDir": "a", "module": "amd", "importHelpers": true, "sourceMap": true, "removeComments": true"#;
    let project = with_options(options, "export class A extends Object {} // kept");
    let flags =
        "--out-dir b --module commonjs --helpers inline --source-map=false --remove-comments=false";
    let run = project
        .run(&format!("compile -p tsconfig.json {flags}"))
        .exits(0);
    assert!(!run.stderr.contains("amd"), "{}", run.stderr);
    assert_eq!(
        Vec::from_iter(files_of(&project)),
        ["a.ts", "b/a.js", "tsconfig.json"]
    );
    let code = project.read("b/a.js");
    for part in ["exports.A = A", "var __extends", "// kept"] {
        assert!(code.contains(part), "{code}");
    }
}

#[test]
fn an_option_that_is_not_obeyed_is_named() {
    for (option, value) in [
        ("out", r#""all.js""#),
        ("declaration", "true"),
        ("target", r#""es2020""#),
        ("noEmit", "true"),
        ("mapRoot", r#""/maps""#),
        ("outdir", r#""misspelt""#),
    ] {
        let project = with_options(&format!(r#""{option}": {value}"#), "var a;");
        project
            .run("compile -p .")
            .exits(0)
            .says(&format!("tsconfig.json: warning: `{option}`"));
        assert_eq!(project.read("a.js"), "var a;\n");
    }
    let quiet = with_options(
        r#""declaration": false, "noUnusedLocals": true, "lib": ["dom"]"#,
        "",
    );
    assert_eq!(
        quiet.run("compile -p .").exits(0).stderr,
        "1 file compiled\n"
    );
}

#[test]
fn a_later_target_brings_its_defaults() {
    let project = with_options(
        r#""target": "es2022""#,
        "export class A { all = [...new Set()]; }",
    );
    project.run("compile -p .").exits(0);
    let code = project.read("a.js");
    for part in [
        "export { A }",
        "Object.defineProperty(this, \"all\"",
        "__read(new Set())",
    ] {
        assert!(code.contains(part), "{code}");
    }
}

#[test]
fn a_bad_configuration_is_an_error_and_nothing_is_written() {
    for (config, message) in [
        ("{\n  \"files\": [\"a.ts\" \"b.ts\"]\n}", "tsconfig.json:2:"),
        ("[]", "tsconfig.json: a configuration must be an object"),
        (
            r#"{ "extends": "./tsconfig" }"#,
            "`extends` leads back to this file",
        ),
        (r#"{ "extends": "absent" }"#, "cannot find `absent`"),
        (
            r#"{ "include": "src" }"#,
            "`include` must be a list of strings",
        ),
        (r#"{ "include": ["src"] }"#, "name no file to compile"),
        (
            r#"{ "compilerOptions": { "strict": "yes" } }"#,
            "`strict` must be true or false",
        ),
        (
            r#"{ "compilerOptions": { "jsx": "vue" } }"#,
            "`jsx` must be one of",
        ),
        (&"[".repeat(100_000), "tsconfig.json:1:"),
    ] {
        let project = Project::new(&[("tsconfig.json", config), ("a.ts", "")]);
        project.run("compile -p .").exits(2).says(message);
        assert_eq!(project.names(), ["a.ts", "tsconfig.json"]);
    }
    Project::new(&[])
        .run("compile -p .")
        .exits(2)
        .says("tsconfig.json: cannot read");
}

#[test]
fn a_file_that_is_missing_or_outside_the_root_stops_no_other() {
    let config = r#"{ "files": ["src/a.ts", "src/gone.ts", "b.ts"], "compilerOptions": { "rootDir": "src", "outDir": "out" } }"#;
    let project = Project::new(&[
        ("tsconfig.json", config),
        ("src/a.ts", "var a;"),
        ("b.ts", ""),
    ]);
    let run = project.run("compile -p .").exits(2);
    run.says("gone.ts: cannot read")
        .says("b.ts: not compiled: it is outside `rootDir`");
    assert_eq!(project.read("out/a.js"), "var a;\n");
}

#[test]
fn javascript_is_not_compiled_over_itself() {
    let project = with_options(r#""allowJs": true"#, "let a;");
    project.write("b.js", "let b;");
    for _ in 0..2 {
        project
            .run("compile -p .")
            .exits(2)
            .says("1 file compiled, 1 failed");
    }
    assert_eq!(
        (&*project.read("a.js"), &*project.read("b.js")),
        ("var a;\n", "let b;")
    );
}

#[test]
fn the_files_of_a_referenced_project_are_left_to_it() {
    let config =
        r#"{ "references": [{ "path": "../lib" }], "compilerOptions": { "outDir": "out" } }"#;
    let project = Project::new(&[
        ("app/tsconfig.json", config),
        ("app/a.ts", "import '../lib/b';"),
        ("lib/b.ts", ""),
    ]);
    project
        .run("compile -p app")
        .exits(0)
        .says("warning: `references`")
        .says("1 file compiled");
    assert!(project.path("app/out/a.js").exists());
}

#[test]
fn a_module_in_a_format_that_is_not_written_is_an_error_and_a_script_is_not() {
    for format in ["amd", "UMD", "system"] {
        let project = with_options(&format!(r#""module": "{format}""#), "var a;\nexport { a };");
        project.write("b.ts", "namespace N { export var b; } import B = N;");
        let message = format!(
            "a.ts:2:1: this file is a module, and `module` \"{}\"",
            format.to_lowercase()
        );
        project.run("compile -p .").exits(2).says(&message);
        assert_eq!(project.names(), ["a.ts", "b.js", "b.ts", "tsconfig.json"]);
    }
}

#[test]
fn the_recipe_for_a_raised_target_iterates_a_set_and_warns_of_nothing() {
    let manual = include_str!("../../docs/leaving-tsc.md");
    let recipe = manual
        .split("```json\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let options = r#""target": "es2022", "module": "nodenext", "noEmit": true"#;
    let project = with_options(options, "for (const x of new Set([1])) console.log(x);");
    project.write("tsconfig.es5.json", recipe);
    let run = project.run("compile -p tsconfig.es5.json").exits(0);
    assert_eq!(run.stderr, "1 file compiled\n");
    assert_eq!(crate::engine::output_of(&project.read("a.js")), ["1"]);
}

#[test]
fn a_base_may_be_the_folder_above() {
    let project = with_options(r#""outDir": "out""#, "");
    project.write("app/tsconfig.json", r#"{ "extends": ".." }"#);
    project.write("app/b.ts", "var b;");
    project.run("compile -p app").exits(0);
    assert_eq!(project.read("out/b.js"), "var b;\n");
}

#[test]
#[cfg(unix)]
fn links_are_followed_as_tsc_follows_them() {
    let project = Project::new(&[
        ("app/tsconfig.json", r#"{ "extends": "shared/base.json" }"#),
        ("app/one/a.ts", "export { Shape } from 'shared';"),
        (
            "shared/base.json",
            r#"{ "compilerOptions": { "outDir": "../out" } }"#,
        ),
        ("shared/index.ts", "export interface Shape {}"),
    ]);
    let links = "mkdir app/node_modules; ln -s ../../shared app/node_modules/; ln -s one app/two";
    project.shell(links).exits(0);
    assert_eq!(
        project.run("compile -p app").exits(0).stderr,
        "1 file compiled\n"
    );
    assert!(!project.read("out/a.js").contains("require"));
}

#[test]
fn an_export_that_cannot_be_followed_stays_and_is_warned_of() {
    let source =
        "export { A } from 'absent';\nexport { B } from './bad';\nexport { C } from './a';";
    let project = with_options("", source);
    project.write("bad.d.ts", "export interface B { ( }");
    (project.run("compile -p .").exits(0))
        .says("a.ts:1:10: warning: cannot find the declaration")
        .says("a.ts:2:10: warning")
        .says("a.ts:3:10: warning")
        .says("bad.d.ts:1:")
        .says("what this file declares is unknown");
    assert!(project.read("a.js").contains("absent_1.A"));
}

#[test]
fn what_needs_a_type_checker_is_warned_of() {
    let source = "type Key = keyof Date; type Loop = Loop | Loop; const enum E { A = f() }
class C { @d a: Key;
@d b: Absent;
@d c: Loop }
f(E.A);";
    let options = r#""experimentalDecorators": true, "emitDecoratorMetadata": true"#;
    (with_options(options, source).run("compile -p .").exits(0))
        .says("a.ts:2:17: warning: only a type checker can tell what `Key` is")
        .says("a.ts:3:7: warning: only a type checker can tell what `Absent` is")
        .says("a.ts:4:7: warning")
        .says("a.ts:5:3: warning: this has no constant value");
}

#[test]
fn the_last_of_many_members_has_its_value() {
    let members = String::from_iter((1..5000).map(|n| format!("M{n} = M{} + 1,", n - 1)));
    let project = with_options("", "f(Long.Last);");
    project.write(
        "long.d.ts",
        format!("declare const enum Long {{ M0, {members} Last }}"),
    );
    project.run("compile -p .").exits(0);
    assert_eq!(project.read("a.js"), "f(5000 /* Long.Last */);\n");
}

#[test]
fn a_deep_file_can_read_another() {
    let sum = ["1"; 5000].join("+");
    let project = with_options("", &format!("f(Deep.A, {sum});"));
    project.write(
        "deep.d.ts",
        format!("declare const enum Deep {{ A = {sum} }}"),
    );
    project.run("compile -p .").exits(0);
    assert!(
        project
            .read("a.js")
            .starts_with("f(5000 /* Deep.A */, 1 + 1")
    );
}

#[test]
fn the_extension_of_a_computed_import_is_rewritten_when_it_runs() {
    let paths = r#"["./a.ts", "../b.tsx", "./c.mts", "./d.d.ts", "./e.d.css.ts", "pkg/f.ts"]"#;
    let source = format!("for (const path of {paths}) import(path);");
    let project = with_options(r#""rewriteRelativeImportExtensions": true"#, &source);
    project.run("compile -p .").exits(0);
    let run = format!("var require = console.log; {}", project.read("a.js"));
    assert_eq!(
        crate::engine::output_of(&run).join(" "),
        "./a.js ../b.js ./c.mjs ./d.d.ts ./e.d.css.ts pkg/f.ts"
    );
}
