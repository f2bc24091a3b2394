//! `repair` goes by what a callee in another file does with its callback.

use crate::project::Project;

const HELPERS: &str = "
exports.load = function (done) { done(); };
exports.later = function (done) { setTimeout(done, 10); };
exports.hook = function (done) { done.call({ count: 0 }); };
exports.either = function (done, context) { return context ? done.call(context) : done(); };
exports.wrap = function (done) { return function () { return done.apply(this, arguments); }; };
exports.store = function (done) { exports.stored = done; };
";

fn counter(module: &str, statement: &str) -> String {
    format!(
        "var helpers = require('{module}');
        class Counter {{ count = 0; add() {{ this.count++; }} run() {{ {statement} }} }}"
    )
}

#[test]
fn a_callee_that_only_calls_loses_this() {
    for (module, path) in [
        ("./helpers", "helpers.js"),
        ("helpers", "node_modules/helpers/index.js"),
    ] {
        for (before, after) in [
            (
                "helpers.load(function () { this.count++; });",
                "helpers.load(() => { this.count++; });",
            ),
            (
                "helpers.later(function () { this.add(); });",
                "helpers.later(() => { this.add(); });",
            ),
            (
                "this.add(); helpers.load(this.add);",
                "this.add(); helpers.load(this.add.bind(this));",
            ),
        ] {
            let project = Project::new(&[(path, HELPERS), ("a.js", &counter(module, before))]);
            project.run("repair --write .").exits(0);
            assert_eq!(project.read("a.js"), counter(module, after));
        }
    }
}

#[test]
fn a_callee_that_may_give_a_this_is_no_finding() {
    for name in ["hook", "either", "wrap", "store", "missing"] {
        let statement =
            format!("helpers.{name}(function () {{ this.count++; }}); helpers.{name}(this.add);");
        let code = counter("./helpers", &statement);
        let project = Project::new(&[("helpers.js", HELPERS), ("a.js", &code)]);
        project.run("repair --check --fail-on-findings .").exits(0);
    }
}
