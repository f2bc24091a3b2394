//! What was imported only for `inherits` goes with its last use.

use crate::project::Project;

const TOOLS: &str = "export function inherits(child, parent) {
  child.prototype = Object.create(parent.prototype);
  child.prototype.constructor = child;
}
export const size = 1;
export default 2;
";

#[test]
fn only_the_name_that_is_no_longer_used_goes() {
    for (before, call, after) in [
        ("import { inherits } from './tools.js';\n", "inherits", ""),
        (
            "import * as tools from './tools.js';\n",
            "tools.inherits",
            "",
        ),
        (
            "import { inherits, size } from './tools.js';\n",
            "inherits",
            "import { size } from './tools.js';\n",
        ),
        (
            "import two, { inherits } from './tools.js';\n",
            "inherits",
            "import two from './tools.js';\n",
        ),
        (
            "import two, { inherits, size } from './tools.js';\n",
            "inherits",
            "import two, { size } from './tools.js';\n",
        ),
        (
            "import inherits, { x } from 'inherits';\n",
            "inherits",
            "import { x } from 'inherits';\n",
        ),
    ] {
        let code = format!(
            "{before}function A() {{}}\nfunction B() {{ A.call(this); }}\n{call}(B, A);\nexport {{}};\n"
        );
        let project = Project::new(&[("package.json", "{}"), ("tools.js", TOOLS), ("a.js", &code)]);
        project.run("modernize --only classes --write").exits(0);
        let result = project.read("a.js");
        assert!(
            result.starts_with(&format!("{after}function A() {{}}\nclass B extends A")),
            "{result}"
        );
    }
}
