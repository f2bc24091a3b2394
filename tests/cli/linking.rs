//! `modernize` follows a function into other files, and says where one of them needs it to stay.

use arrowsmith::{Command, Folder, Options};
use serde_json::Value;

use crate::project::Project;

/// What `KEPT` and `FREE` stand for in a file.
const KEPT: &str = "function (kept) { return {}; }";
const FREE: &str = "function (free) { return {}; }";
const FREE_AS_ARROW: &str = "(free) => { return {}; }";

/// `make` constructs its argument in line 2. `call` only calls it.
const COMMONJS: &str = "exports.call = (f) => f();\nexports.make = (c) => new c();";
const MODULE: &str = "export const call = (f) => f();\nexport const make = (c) => new c();";
const SCRIPT: &str = "function call(f) { f(); }\nfunction make(c) { new c(); }";

fn filled(text: &str, free: &str) -> String {
    text.replace("KEPT", KEPT).replace("FREE", free)
}

fn project_of(files: &[(&str, &str)]) -> Project {
    let project = Project::new(&[]);
    for (name, text) in files {
        project.write(name, filled(text, FREE));
    }
    project
}

/// The path and line of each cause that lies in another file or script.
fn causes(report: &Value) -> Vec<String> {
    let files = report["files"].as_array().unwrap().iter();
    let skips = files.flat_map(|it| it["skips"].as_array().unwrap());
    let causes = skips.filter_map(|skip| {
        let path = skip["elsewhere"]["path"].as_str()?.replace('\\', "/");
        Some(format!(
            "{path}:{}",
            skip["elsewhere"]["range"]["start"]["line"]
        ))
    });
    causes.collect()
}

/// Each `FREE` becomes an arrow, no other byte changes, and a second run finds nothing to do.
#[track_caller]
fn check_in(project: &Project, args: &str, files: &[(&str, &str)], expected: &[&str]) {
    let run = project.run(&format!(
        "modernize --write --format json --skip concise-body {args}"
    ));
    let report = run.exits(0).json();
    for (name, text) in files {
        assert_eq!(project.read(name), filled(text, FREE_AS_ARROW), "{name}");
    }
    assert_eq!(causes(&report), expected, "{files:?}");
    project
        .run(&format!("modernize --check --skip concise-body {args}"))
        .exits(0);
}

#[track_caller]
fn check(args: &str, files: &[(&str, &str)], expected: &[&str]) {
    check_in(&project_of(files), args, files, expected);
}

#[test]
fn each_way_to_load_a_module_is_followed() {
    for (before, after) in [
        ("const h = require('./h');", ""),
        ("const h = module.require('./h');", ""),
        ("const h = require(__dirname + '/h');", ""),
        ("const h = require(`${__dirname}/h.js`);", ""),
        (
            "const h = require(path.join(__dirname, 'sub', '..', 'h'));",
            "",
        ),
        ("const h = require(require.resolve('./h'));", ""),
        ("const name = './h', h = require(name);", ""),
        ("const here = __dirname + '/', h = require(here + 'h');", ""),
        ("const h = require(process.env.TOOLS || './h');", ""),
        ("const h = require('./' + name);", ""),
        ("const h = require(path.join(__dirname, name));", ""),
        (
            "const load = createRequire(import.meta.url), h = load('./h.js');",
            "",
        ),
        ("import(`./${name}.js`).then((h) => {", "});"),
        ("import h from './h.js';", ""),
        ("import * as h from './h.js';", ""),
        ("import('./h.js').then((h) => {", "});"),
        ("define(['./h'], (h) => {", "});"),
        ("define((require) => { const h = require('./h');", "});"),
    ] {
        let user = format!("{before} const {{ make, call }} = h; make(KEPT); call(FREE); {after}");
        check("", &[("h.js", COMMONJS), ("a.js", &user)], &["h.js:2"]);
    }
}

#[test]
fn a_path_that_is_only_likely_proves_nothing() {
    for load in [
        "require(name || './h')",
        "require('./' + name)",
        "(await import(name || './h.js'))",
    ] {
        let user = format!("export {{}}; {load}.call(KEPT);");
        let files = [("h.js", "exports.call = (f) => f();"), ("a.js", &user)];
        check("--proven-only", &files, &[]);
    }
}

#[test]
fn a_function_that_is_thrown_stays_for_whoever_catches_it() {
    for thrower in [
        "fail(KEPT); function fail(it) { throw it; }",
        "Promise.reject(KEPT);",
        "new Promise((_, reject) => reject(KEPT));",
    ] {
        check("", &[("a.js", &format!("{thrower} list.map(FREE);"))], &[]);
    }
}

#[test]
fn a_helper_that_copies_properties_is_followed_however_many_use_it() {
    let helper = "exports.extend = (to, from) => { for (const key in from) to[key] = from[key]; return to; };";
    let users = Vec::from_iter((0..400).map(|it| {
        let text = format!("exports.o{it} = require('./tools').extend({{ a: {{}} }}, {{ b: exports }}); exports.f = (x) => x.a.b(x.c, x.d);");
        (format!("a{it}.js"), text)
    }));
    let mut files = Vec::from_iter(users.iter().map(|it| (&*it.0, &*it.1)));
    files.extend([
        ("tools.js", helper),
        ("y.js", "const tools = require('./tools');\nexports.make = (given) => new (tools.extend({}, given).kind)();"),
        ("z.js", "require('./y').make({ kind: (0, id(KEPT)) }); list.map(FREE); function id(it) { return it; }"),
    ]);
    check("", &files, &["y.js:2"]);
}

#[test]
fn an_object_that_borrows_a_method_gets_no_others() {
    let base = "function A() {}\nA.prototype.walk = function (f) { this.each(f); };\nA.prototype.make = function (c) { new c(); };\nmodule.exports = A;";
    let user = "const it = { each: (f) => f() }; require('./h').prototype.walk.call(it, FREE); it.make?.(FREE);";
    check("", &[("h.js", base), ("a.js", user)], &[]);
    let user = "require('./h').prototype.walk.call(require('./b'), KEPT);";
    let borrower = ("b.js", "exports.each = (c) => new c();");
    check("", &[("h.js", base), ("a.js", user), borrower], &["b.js:1"]);
}

#[test]
fn a_method_that_is_added_to_an_import_sees_its_object() {
    let files = [
        (
            "box.js",
            "module.exports = { keep(it) { this.kept = it; } };",
        ),
        (
            "h.js",
            "require('./box').open = function () {\n  return new this.kept();\n};",
        ),
        (
            "a.js",
            "const box = require('./box'); box.keep(KEPT); box.open(); list.map(FREE);",
        ),
    ];
    check("", &files, &["h.js:2"]);
}

#[test]
fn barrels_and_aliases_are_seen_through() {
    let config = r#"{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }"#;
    let files = [
        ("tsconfig.json", config),
        ("src/h.ts", MODULE),
        ("src/inner.ts", "export * as tools from './h.js';"),
        ("src/index.ts", "export * from './inner';"),
        (
            "a.ts",
            "import { tools } from '@/index'; const { make, call } = tools; make(KEPT); call(FREE);",
        ),
    ];
    check("", &files, &["src/h.ts:2"]);
}

#[test]
fn a_namesake_in_another_module_is_not_blamed() {
    let files = [
        ("h.js", COMMONJS),
        ("g.js", "exports.make = (f) => f();"),
        (
            "a.js",
            "require('./h').make(KEPT); require('./g').make(FREE);",
        ),
    ];
    check("", &files, &["h.js:2"]);
}

#[test]
fn each_need_of_a_real_function_counts() {
    for need in [
        "class extends c {}",
        "c.prototype",
        "`${c}`",
        "eval('new c()')",
    ] {
        let helper = format!("// helper\nmodule.exports = (c) => {need};");
        check(
            "",
            &[("h.js", &helper), ("a.js", "require('./h')(KEPT);")],
            &["h.js:2"],
        );
    }
}

#[test]
fn a_cycle_and_a_wrapper_pass_a_function_on() {
    let files = [
        (
            "a.js",
            "exports.one = (c, n) => n ? require('./b').two(c) :\nnew c();",
        ),
        (
            "b.js",
            "exports.two = require('util').deprecate((c) => require('./a').one(c), 'old');",
        ),
        ("c.js", "require('./b').two(KEPT);"),
    ];
    check("", &files, &["a.js:2"]);
}

#[test]
fn a_registry_joins_files_that_do_not_import_each_other() {
    let registry = "exports.kinds = []; exports.hooks = [];";
    let files = [
        ("r.js", registry),
        (
            "a.js",
            "const r = require('./r'); r.kinds.push(KEPT); r.hooks.push(FREE);",
        ),
        (
            "b.js",
            "const r = require('./r'); r.hooks[0]();\nnew r.kinds[0]();",
        ),
    ];
    check("", &files, &["b.js:2"]);

    let files = [
        (
            "node_modules/r/index.js",
            "const all = {}; exports.put = (k, v) => { all[k] = v; }; exports.take = (k) => all[k];",
        ),
        ("a.js", "require('r').put('a', KEPT); [].map(FREE);"),
        ("b.js", "const kind = require('r').take('a');\nnew kind();"),
    ];
    check("", &files, &["b.js:2"]);
}

#[test]
fn a_base_class_reaches_a_subclass_in_another_file() {
    let files = [
        (
            "base.js",
            "export default class { go() { this.make(KEPT); this.tell(FREE); } }",
        ),
        (
            "sub.js",
            "import Base from './base.js';\nexport class Sub extends Base { make(c) { new c(); } tell(f) { f(); } }",
        ),
    ];
    check("", &files, &["sub.js:2"]);
}

#[test]
fn a_dependency_is_entered_by_its_exports_and_never_written() {
    let manifest = r#"{ "exports": { "import": "./e.mjs", "require": "./c.js" } }"#;
    let files = [
        ("node_modules/p/package.json", manifest),
        ("node_modules/p/e.mjs", "export { make } from 'q';"),
        (
            "node_modules/p/c.js",
            "exports.make = (f) => f(); [].map(KEPT);",
        ),
        ("node_modules/p/node_modules/q/index.js", COMMONJS),
        ("node_modules/q/index.js", "exports.make = (f) => f();"),
        ("a.js", "import { make } from 'p'; make(KEPT);"),
        ("b.js", "require('p').make(FREE);"),
    ];
    check("", &files, &["node_modules/p/node_modules/q/index.js:2"]);
}

#[test]
fn a_dependency_is_read_however_it_gets_the_function() {
    for (dependency, user) in [
        (
            "(o) => new o.a.b.list[0].kind()",
            "p({ a: { b: { list: [{ kind: Object(KEPT) }] } } });",
        ),
        (
            "(ready) => ready((c) => new c())",
            "p((make) => make(KEPT));",
        ),
        (
            "class { go() { new (this.kind())(); } }",
            "class S extends p { kind() { return Object(KEPT); } } new S().go();",
        ),
    ] {
        let dependency = format!("module.exports = {dependency};");
        let user = format!("const p = require('p'); {user}");
        let files = [("node_modules/p/index.js", &*dependency), ("a.js", &user)];
        check("", &files, &["node_modules/p/index.js:1"]);
    }
}

#[test]
fn a_dependency_that_cannot_be_read_is_taken_on_trust() {
    let files = [
        ("node_modules/broken/index.js", "exports.make = ((;"),
        ("node_modules/odd/package.json", "{"),
        (
            "a.js",
            "require('broken').make(FREE);  require('odd').make(FREE); require('gone').make(FREE);",
        ),
    ];
    check("", &files, &[]);
}

#[test]
#[cfg(unix)]
fn one_named_file_reaches_a_linked_workspace() {
    let files = [
        ("packages/h/index.js", COMMONJS),
        ("node_modules/.keep", ""),
        (
            "app/a.js",
            "const { make, call } = require('h'); make(KEPT); call(FREE);",
        ),
    ];
    let project = project_of(&files);
    std::os::unix::fs::symlink("../packages/h", project.path("node_modules/h")).unwrap();
    check_in(&project, "app/a.js", &files, &["packages/h/index.js:2"]);
}

#[test]
fn browser_scripts_share_their_globals() {
    check(
        "",
        &[("h.js", SCRIPT), ("a.js", "make(KEPT); call(FREE);")],
        &["h.js:2"],
    );
    let plugin = "(($) => { $.fn.tell = (f) => f();\n$.fn.make = (c) => new c(); })(jQuery);";
    let user = "jQuery('a').make(KEPT); jQuery('a').tell(FREE);";
    check("", &[("h.js", plugin), ("a.js", user)], &["h.js:2"]);
}

#[test]
fn the_scripts_of_a_page_share_one_scope_on_standard_input_too() {
    let page = format!("<p>\n<script>{SCRIPT}</script>\n<script>make(KEPT); call(FREE);</script>");
    check("", &[("p.html", &page)], &["p.html:3"]);

    let args = "modernize - --stdin-filename p.html --skip concise-body --explain";
    let run = Project::new(&[]).run_with_input(args, filled(&page, FREE));
    let run = run.exits(0).says("p.html:3:20: because of this");
    assert_eq!(run.stdout, filled(&page, FREE_AS_ARROW));
}

#[test]
fn an_import_of_a_component_finds_the_script_with_the_exports() {
    let component = format!("<script setup>const x = 1;</script>\n<script>{MODULE}</script>");
    let files = [
        ("c.vue", &*component),
        (
            "a.js",
            "import { make, call } from './c.vue'; make(KEPT); call(FREE);",
        ),
    ];
    check("", &files, &["c.vue:3"]);
    check("a.js", &files, &["c.vue:3"]);
}

#[test]
fn proven_only_converts_what_another_file_proves() {
    for (helper, call) in [
        ("export function h(f) { return f(); }", "h"),
        ("export function h(f) { return f.call(null, 1); }", "h"),
        ("export class h { now(f) { f(); } }", "new h().now"),
        ("export class h { static now(f) { f(); } }", "h.now"),
    ] {
        let user = format!("import {{ h }} from './index.js'; {call}(FREE);");
        let files = [
            ("h.js", helper),
            ("index.js", "export * from './h.js';"),
            ("a.js", &user),
        ];
        check("--proven-only", &files, &[]);
    }
}

#[test]
fn proven_only_keeps_what_another_file_lets_go() {
    for helper in [
        "(f) => require('gone')(f)",
        "(f) => unknown.call(null, f)",
        "(f) => { exports.last = f; }",
        "Object(function (f) { this.take(f); })",
    ] {
        let helper = format!("exports.h = {helper};");
        let files = [("h.js", &*helper), ("a.js", "require('./h').h(KEPT);")];
        let cause = helper.contains("(f)") && !helper.contains("last");
        check(
            "--proven-only",
            &files,
            if cause { &["h.js:1"] } else { &[] },
        );
    }
}

#[test]
fn the_result_is_the_same_for_any_jobs_and_order() {
    let files = [
        (
            "a.js",
            "const { make, call } = require('./h'); make(KEPT); call(FREE);",
        ),
        ("b.js", "module.exports = (c) => new c();"),
        (
            "c.js",
            "const f = Object(KEPT); require('./h').make(f); require('./b')(f);",
        ),
        ("h.js", COMMONJS),
    ];
    for args in [
        "-j 1 a.js b.js c.js h.js",
        "-j 4 h.js a.js c.js b.js",
        "-j 3",
    ] {
        check(args, &files, &["h.js:2", "b.js:1"]);
    }
}

#[test]
fn the_library_links_a_folder_too() {
    let user = "const { make, call } = require('./h'); make(KEPT); call(FREE);";
    let project = project_of(&[("a.js", user), ("h.js", COMMONJS)]);
    let folder = Folder::new(project.path(""));
    let results = arrowsmith::rewrite_folder(Command::Modernize, &folder, &Options::new()).unwrap();
    let rewrite = &results[0].as_ref().unwrap().rewrite;
    assert!(rewrite.code.contains(KEPT) && rewrite.code.contains("(free) =>"));
    let cause = rewrite.skips[0].elsewhere.as_ref().unwrap();
    assert!(cause.path.ends_with("h.js"), "{}", cause.path);
    assert_eq!(cause.range.start.line, 2);
}

#[test]
fn the_methods_of_a_large_class_are_not_taken_for_one_another() {
    let methods: String = (0..60)
        .map(|it| format!("m{it}: function (a) {{ return this.m0(a); }},\n"))
        .collect();
    let code = format!(
        "function A() {{}}\nObject.assign(A.prototype, {{\n{methods}{}}});\n{}",
        "make: function (c) { return new c(); },\ntell: function (f) { f(); },\n",
        "new A().make(KEPT); new A().tell(FREE);",
    );
    check("", &[("a.js", &code)], &[]);
}
