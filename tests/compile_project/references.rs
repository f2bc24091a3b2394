//! `compile --build`.

use crate::engine::output_of;
use crate::project::Project;

fn config(options: &str, files: &[&str], references: &[&str]) -> String {
    let references = Vec::from_iter(
        references
            .iter()
            .map(|path| serde_json::json!({ "path": path })),
    );
    let (files, references) = (serde_json::json!(files), serde_json::json!(references));
    format!(
        r#"{{ "compilerOptions": {{ {options} }}, "files": {files}, "references": {references} }}"#
    )
}

#[test]
fn each_project_is_built_once_with_its_own_options_and_its_own_files() {
    let project = Project::new(&[
        ("tsconfig.json", &config("", &[], &["app.json", "ui"])),
        (
            "app.json",
            &config(r#""outDir": "out/app""#, &["app/main.ts"], &["ui"]),
        ),
        (
            "app/main.ts",
            "import { Size, unit } from '../core/size'; log(Size.Wide, unit);",
        ),
        (
            "ui/tsconfig.json",
            &config(r#""outDir": "../out/ui""#, &["view.ts"], &["../core.json"]),
        ),
        ("ui/view.ts", "var view;"),
        (
            "core.json",
            &config(
                r#""outDir": "out/core", "module": "esnext""#,
                &["core/size.ts"],
                &[],
            ),
        ),
        (
            "core/size.ts",
            "export const enum Size { Wide = 720 } export const unit = 'px';",
        ),
    ]);
    assert_eq!(
        project.run("compile -p . --build").exits(0).stderr,
        "3 files compiled\n"
    );
    assert!(
        project
            .read("out/app/main.js")
            .contains("log(720 /* Size.Wide */, size_1.unit)")
    );
    assert_eq!(
        project.read("out/core/size.js"),
        "export var unit = 'px';\n"
    );
    assert_eq!(project.read("out/ui/view.js"), "var view;\n");
}

#[test]
fn a_project_sees_the_globals_of_an_out_file_that_it_refers_to() {
    let project = Project::new(&[
        (
            "tsconfig.json",
            &config(r#""outFile": "app.js""#, &["main.ts"], &["lib"]),
        ),
        ("main.ts", "namespace Tv { console.log(model, Key.Back); }"),
        (
            "lib/tsconfig.json",
            &config(r#""outFile": "../lib.js""#, &["tv.ts"], &[]),
        ),
        (
            "lib/tv.ts",
            "namespace Tv { export var model = 'old'; export const enum Key { Back = 461 } }",
        ),
    ]);
    project.run("compile -p . --build").exits(0);
    assert_eq!(
        output_of(&(project.read("lib.js") + &project.read("app.js"))),
        ["old 461"]
    );
}

#[test]
fn a_circle_or_a_missing_project_is_an_error_and_nothing_is_written() {
    for (reference, message) in [
        (".", "tsconfig.json: `references` lead back to this file"),
        ("gone", "gone: cannot read"),
    ] {
        let project = Project::new(&[
            ("tsconfig.json", &config("", &[], &["a.json", "b.json"])),
            ("a.json", &config("", &["a.ts"], &[])),
            ("b.json", &config("", &["a.ts"], &[reference])),
            ("a.ts", "var a;"),
        ]);
        project.run("compile -p . --build").exits(2).says(message);
        assert!(!project.path("a.js").exists());
    }
}
