//! JavaScript that tsc checks because of a config gets the guards of TypeScript.

use crate::project::Project;

const COPY: &str = "function join() { return [].slice.call(arguments).join(); }\n";
const ON: &str = r#"{ "compilerOptions": { "checkJs": true } }"#;

#[test]
fn the_nearest_config_decides() {
    let opted_out = &format!("// @ts-nocheck\n{COPY}");
    for (code, config, is_checked) in [
        (COPY, ON, true),
        (COPY, r#"{ "extends": "./base" }"#, true),
        (
            COPY,
            r#"{ "extends": ["./jsconfig.json", "shared"] }"#,
            true,
        ),
        (
            COPY,
            r#"{ "extends": "./base", "compilerOptions": { "checkJs": false } }"#,
            false,
        ),
        (COPY, r#"{ "extends": "./jsconfig.json" }"#, false),
        (COPY, "not JSON", false),
        (opted_out, ON, false),
    ] {
        let project = Project::new(&[
            ("src/a.js", code),
            ("jsconfig.json", config),
            ("base.json", ON),
            ("node_modules/shared/tsconfig.json", ON),
        ]);
        let report = project.run("modernize --format json src").json();
        let left = &report["summary"]["skips"]["type-would-change"];
        assert_eq!(left == 1, is_checked, "{config}: {report}");
    }
}
