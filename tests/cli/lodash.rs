//! A context argument goes only where the project's lodash takes one.

use crate::project::Project;

const CALL: &str = "function V(l) { _.each(l, function (x) { this.add(x); }, this); }\n";

#[test]
fn the_installed_or_declared_version_decides() {
    let loaded = &format!("var _ = require('lodash');\n{CALL}");
    let (installed, declared) = ("node_modules/lodash/package.json", "package.json");
    for (code, manifest, content, converts) in [
        (&**loaded, installed, r#"{"version": "3.10.1"}"#, true),
        (loaded, installed, r#"{"version": "4.17.21"}"#, false),
        (
            loaded,
            declared,
            r#"{"dependencies": {"lodash": "^3.0.0"}}"#,
            true,
        ),
        (
            loaded,
            declared,
            r#"{"dependencies": {"lodash": "*"}}"#,
            false,
        ),
        (loaded, declared, "not JSON", false),
        (CALL, installed, r#"{"version": "4.17.21"}"#, true),
        (
            CALL,
            "bower.json",
            r#"{"dependencies": {"lodash": "~4.0"}}"#,
            false,
        ),
    ] {
        let project = Project::new(&[("src/a.js", code), (manifest, content)]);
        project.run("modernize --write src").exits(0);
        let result = project.read("src/a.js");
        assert_eq!(result.contains("=>"), converts, "{manifest}: {content}");
    }
}
