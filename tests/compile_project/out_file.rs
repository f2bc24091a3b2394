//! `outFile`.

use swc_sourcemap::SourceMap;

use crate::engine::output_of;
use crate::project::Project;

#[test]
fn scripts_are_joined_in_the_order_of_tsc() {
    let config = r#"{ "files": ["z.ts"], "include": ["late", "*.ts"], "compilerOptions": { "outFile": "out/all.js" } }"#;
    let project = Project::new(&[("tsconfig.json", config)]);
    let reference = |path| format!("/// <reference path='{path}' />\n");
    for (name, heading) in [
        ("z", String::new()),
        ("late/z", String::new()),
        ("late/a/a", String::new()),
        ("a", reference("types.d.ts") + &reference("c.ts")),
        ("B", String::new()),
        ("c", reference("a.ts")),
        ("hidden/h", String::new()),
    ] {
        project.write(
            &format!("{name}.ts"),
            format!("{heading}console.log('{name}') // no line end"),
        );
    }
    project.write("types.d.ts", reference("hidden/h.ts"));
    for flags in ["", " --minify"] {
        project
            .run(&format!("compile -p .{flags}"))
            .exits(0)
            .says("7 files compiled");
        let order = ["z", "late/z", "late/a/a", "B", "hidden/h", "c", "a"];
        assert_eq!(output_of(&project.read("out/all.js")), order);
    }
}

#[test]
fn the_shebang_the_directive_and_each_helper_come_once_at_the_top() {
    let class = |name| format!("class {name} extends Base {{ async m() {{ return [...'a']; }} }}");
    let project = Project::new(&[
        (
            "tsconfig.json",
            r#"{ "compilerOptions": { "outFile": "all.js", "newLine": "crlf" } }"#,
        ),
        ("a.ts", &format!("class Base {{}} {}", class("A"))),
        (
            "b.ts",
            &format!(
                "#!/bin/tv\n'use strict'; {} new B().m().then(console.log);",
                class("B")
            ),
        ),
    ]);
    project
        .run("compile -p . --assume-arrays=false --out-dir dist")
        .exits(0);
    let code = project.read("dist/all.js");
    let rest = code.strip_prefix("#!/bin/tv\r\n").expect(&code);
    assert!(
        rest.starts_with("\"use strict\";\r\nvar __extends"),
        "{code}"
    );
    for helper in [
        "var __extends",
        "var __read",
        "function __awaiter",
        "function __generator",
    ] {
        assert_eq!(code.matches(helper).count(), 1, "{helper}\n{code}");
    }
    assert_eq!(output_of(rest), [r#"["a"]"#]);
}

#[test]
fn the_map_leads_to_each_script() {
    let options = r#"{ "compilerOptions": { "outFile": "out/all.js", "sourceMap": true, "inlineSources": true, "sourceRoot": "/web" } }"#;
    let project = Project::new(&[
        ("tsconfig.json", options),
        ("a.ts", "class A extends Base {}\nfirst();"),
        ("lib/b.ts", "\n\n  second();"),
    ]);
    for flags in ["", " --minify"] {
        project.run(&format!("compile -p .{flags}")).exits(0);
        let code = project.read("out/all.js");
        assert!(
            code.ends_with("\n//# sourceMappingURL=all.js.map"),
            "{code}"
        );
        let map = SourceMap::from_slice(project.read("out/all.js.map").as_bytes()).unwrap();
        for (call, source, place) in [
            ("first()", "/web/a.ts", (1, 0)),
            ("second()", "/web/lib/b.ts", (2, 2)),
        ] {
            let mut lines = code.lines().enumerate();
            let (line, column) = lines
                .find_map(|(line, text)| Some((line, text.find(call)?)))
                .unwrap();
            let token = map.lookup_token(line as u32, column as u32).unwrap();
            assert_eq!(
                (token.get_source().unwrap().as_str(), token.get_src()),
                (source, place)
            );
            assert!(
                map.get_source_contents(token.get_src_id())
                    .unwrap()
                    .contains(call)
            );
        }
    }
}

#[test]
fn a_script_that_fails_leaves_the_last_output() {
    for (name, text, message) in [
        (
            "b.ts",
            "export var b;",
            "b.ts:1:1: this file is a module, and `outFile` joins only scripts",
        ),
        ("b.ts", "var = ;", "b.ts:1:5: "),
        (
            "tsconfig.json",
            r#"{ "compilerOptions": { "outFile": "all.js", "allowJs": true } }"#,
            "all.js: not compiled: `outFile` would overwrite it",
        ),
    ] {
        let config = r#"{ "compilerOptions": { "outFile": "all.js" } }"#;
        let project = Project::new(&[
            ("tsconfig.json", config),
            ("a.ts", "var a;"),
            ("all.js", "old();"),
        ]);
        project.write(name, text);
        project.run("compile -p .").exits(2).says(message);
        assert_eq!(project.read("all.js"), "old();");
    }
}
