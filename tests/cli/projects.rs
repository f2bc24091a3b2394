//! What is read of a project, how its imports are found, and what is said of the rest.

use serde_json::{Value, json};

use crate::project::Project;

const BASE: &str = "function Base(n) { this.n = n; }
Base.prototype.hi = function () { return this.n; };
module.exports = Base;
";

/// It stays a function, and calls what `import` gives.
fn child(import: &str) -> String {
    format!(
        "var Base = {import};\nmodule.exports = function (n) {{ if (n) Base.call(this, n); }};\nnew module.exports(1);\n"
    )
}

/// The report of a run on src/base.js.
fn report(files: &[(&str, &str)]) -> Value {
    let project = Project::new(&[("package.json", "{}"), ("src/base.js", BASE)]);
    files
        .iter()
        .for_each(|(name, text)| project.write(name, text));
    let run = project.run("modernize --only classes --format json src/base.js");
    run.exits(0).json()
}

#[track_caller]
fn assert_seen(files: &[(&str, &str)]) {
    let report = report(files);
    assert_eq!(
        report["summary"]["skips"],
        json!({ "called-without-new": 1 }),
        "{files:?}"
    );
    assert_eq!(report["blindSpots"], Value::Null, "{files:?}");
}

#[test]
fn imports_resolve_as_the_project_has_them() {
    for (specifier, name, text) in [
        (
            "@/base",
            "arrowsmith.json",
            r#"{ "alias": { "@": "src" } }"#,
        ),
        ("base", "arrowsmith.json", r#"{ "roots": ["src"] }"#),
        (
            "./other",
            "package.json",
            r#"{ "browser": { "./other.js": "./src/base.js" } }"#,
        ),
        ("own/src/base", "package.json", r#"{ "name": "own" }"#),
    ] {
        assert_seen(&[
            ("kid.js", &child(&format!("require('{specifier}')"))),
            (name, text),
        ]);
    }
    let alias = ("arrowsmith.json", r#"{ "alias": { "@": "src" } }"#);
    assert_seen(&[("kid.js", &child("require('@/' + process.argv[2])")), alias]);
}

#[test]
fn amd_ids_resolve_by_their_configuration() {
    for (id, name, text) in [
        ("base", "config.js", "require.config({ baseUrl: 'src' });"),
        (
            "app/base",
            "js/config.js",
            "require.config({ paths: { app: '../src' } });",
        ),
        (
            "base",
            "index.html",
            "<script data-main=src/main src=require.js></script>",
        ),
    ] {
        let kid = format!("define(['{id}'], function (Base) {{ Base.call({{}}); }});");
        assert_seen(&[("kid.js", &kid), ("src/main.js", ""), (name, text)]);
    }
}

#[test]
fn what_the_project_loads_is_read_though_no_walk_meets_it() {
    let kid = child("require('../src/base')");
    for (name, text) in [
        ("main.js", "require('./.hidden/first');"),
        ("main.js", "require('./.hidden/' + process.argv[2]);"),
        ("page.html", "<script src='/.hidden/first.js?v=2'></script>"),
    ] {
        let first = (".hidden/first.js", "require('./kid.min.js');");
        assert_seen(&[(name, text), first, (".hidden/kid.min.js", &kid)]);
    }
    let unloaded = report(&[(".hidden/kid.js", &kid)]);
    assert_eq!(unloaded["summary"]["changes"], json!({ "classes": 1 }));
}

#[test]
fn the_scripts_of_templates_are_read() {
    let script =
        "<script><% if (a) { %>require('./src/base').call({}, <%= é %>, {{ b }});<% } %></script>";
    assert_seen(&[("page.ejs", script)]);
    assert_seen(&[("page.html", script)]);
}

#[test]
fn a_class_that_is_compiled_to_es5_calls_its_parent() {
    let kid = "const Base = require('./src/base'); class Kid extends Base {} new Kid();";
    for (name, config, text, is_es5) in [
        ("kid.ts", "tsconfig.json", "{}", true),
        (
            "kid.ts",
            "tsconfig.json",
            r#"{ "compilerOptions": { "target": "ES2017" } }"#,
            false,
        ),
        ("kid.js", "tsconfig.json", "{}", false),
        ("kid.js", ".babelrc", r#"{ "presets": ["es2015"] }"#, true),
        (
            "kid.js",
            ".babelrc",
            r#"{ "presets": [["@babel/env", { "targets": "ie 11" }]] }"#,
            true,
        ),
        (
            "kid.js",
            ".babelrc",
            r#"{ "presets": [["env", { "targets": { "node": 8 } }]] }"#,
            false,
        ),
    ] {
        let skips = &report(&[(name, kid), (config, text)])["summary"]["skips"];
        assert_eq!(skips["child-stays"] == 1, is_es5, "{name} {text}");
    }
}

#[test]
fn a_blind_spot_is_named_with_what_it_holds_back() {
    for (kid, kind, advice) in [
        (
            child("require('@/base')"),
            "unresolved",
            "add `@` to `alias`",
        ),
        (
            child("require('base')"),
            "unresolved",
            "add `src` to `roots`",
        ),
        (
            child("require(global.root + '/src/base.js')"),
            "unresolved",
            "write it as a path",
        ),
        (
            child("require(process.argv[2])"),
            "computed",
            "start it with a fixed folder",
        ),
        (
            child("require('./src/base')") + "<<<<<<<",
            "unparsed",
            "mend it",
        ),
    ] {
        let report = report(&[("kid.js", &kid)]);
        assert_eq!(
            report["summary"]["skips"],
            json!({ "blind-spot": 1 }),
            "{kid}"
        );
        let spot = &report["blindSpots"][0];
        assert_eq!([&spot["path"], &spot["kind"]], ["kid.js", kind]);
        assert!(
            spot["advice"].as_str().unwrap().starts_with(advice),
            "{spot}"
        );
        assert_eq!(spot["holdsBack"][0]["position"]["line"], 1, "{spot}");
    }
}

#[test]
fn a_harmless_blind_spot_and_a_listed_package_hold_nothing_back() {
    let report = report(&[
        ("package.json", r#"{ "dependencies": { "base": "1" } }"#),
        (
            "kid.js",
            &(child("require('base')") + "require('./src/base');"),
        ),
        ("plugins.js", "require(process.argv[2]).start();"),
        ("broken.js", "<<<<<<< the base"),
    ]);
    assert_eq!(report["summary"]["changes"], json!({ "classes": 1 }));
    assert_eq!(report["missingDependencies"], json!(["base"]));
    assert_eq!(report["blindSpots"].as_array().unwrap().len(), 1);
    assert_eq!(report["blindSpots"][0]["holdsBack"], json!([]));
}

#[test]
fn the_classes_that_entry_points_expose_are_named() {
    for (manifest, is_published) in [
        (r#"{ "name": "a" }"#, true),
        (
            r#"{ "name": "a", "exports": { "./*": "./src/*.js" } }"#,
            true,
        ),
        (r#"{ "name": "a", "main": "dist/a.js" }"#, true),
        (r#"{ "name": "a", "main": "other" }"#, false),
        (r#"{ "name": "a", "private": true }"#, false),
    ] {
        let report = report(&[
            ("package.json", manifest),
            (
                "index.js",
                "exports.parts = { Base: require('./src/base') };",
            ),
            (
                "other.js",
                "var Base = require('./src/base'); exports.n = new Base(1).n;",
            ),
        ]);
        assert_eq!(report["summary"]["changed"], 1);
        assert_eq!(
            report["publishedClasses"][0]["name"] == "Base",
            is_published,
            "{manifest}"
        );
    }
}

#[test]
fn the_second_stored_settings_mean_what_they_did() {
    let project = Project::new(&[
        ("arrowsmith.json", include_str!("stored/second.json")),
        ("package.json", r#"{ "name": "a" }"#),
        ("index.js", BASE),
        ("src/a.js", BASE),
        ("lib/b.js", BASE),
        ("main.js", "require('@/a').call({}); require('b').call({});"),
    ]);
    let report = project.run("modernize --format json").exits(0).json();
    assert_eq!(
        report["summary"]["skips"],
        json!({ "called-without-new": 2, "published": 1 })
    );
    let run = project
        .run("modernize --keep-public=false --check")
        .exits(1);
    run.says("index.js: Base");
}

#[test]
fn a_malformed_alias_is_refused() {
    let project = Project::new(&[("arrowsmith.json", r#"{ "alias": { "@": 1 } }"#)]);
    project
        .run("modernize")
        .exits(2)
        .says("1:14: `alias` must give a path");
    project
        .run("modernize --alias src")
        .exits(2)
        .says("such as @=src");
}

#[test]
fn an_amd_id_may_have_the_name_of_a_module_of_node() {
    let project = Project::new(&[
        (
            "js/util.js",
            "define(function () { return function (F) { new F(); }; });",
        ),
        (
            "js/main.js",
            "define(['util'], function (make) { make(function () {}); });",
        ),
    ]);
    let report = project.run("modernize --format json").exits(0).json();
    assert_eq!(report["summary"]["skips"]["constructed"], 1);
}

#[test]
fn a_copy_of_a_known_library_and_a_bundle_that_nothing_loads_are_not_read() {
    let kid = child("require('../src/base')");
    let large = format!("{kid}{}", "// More.\n".repeat(2_000));
    let bundle = format!("(function (modules) {{ // webpackBootstrap\n{kid}}})();");
    for file in [("lib/jquery-1.8.2.js", &*large), ("lib/bundle.js", &bundle)] {
        assert_eq!(report(&[file])["summary"]["changed"], 1, "{}", file.0);
    }
    assert_seen(&[("lib/jquery.js", &kid)]);
    assert_seen(&[("lib/jquery.plugin.js", &large)]);
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_its_target() {
    let project = Project::new(&[
        ("src/base.js", BASE),
        ("kid.js", &child("require('./lib/base')")),
    ]);
    let script =
        "ln -s src lib; ln -s src/base.js one.js; arrowsmith modernize --only classes one.js";
    project.shell(script).exits(0).says("1 called-without-new");
}

#[test]
fn a_published_class_without_a_name_goes_by_its_holder() {
    let code =
        "exports.A = function () { this.n = 1; };\nexports.A.prototype.m = function () {};\n";
    let project = Project::new(&[("package.json", r#"{ "name": "a" }"#), ("index.js", code)]);
    project
        .run("modernize --only classes")
        .says("index.js: exports.A");
}
