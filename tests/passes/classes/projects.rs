//! What other files do with a constructor decides too, whether or not they are rewritten.

use std::fs;

use arrowsmith::{Command, Folder, Options, PassName, rewrite_folder};

const BASE: (&str, &str) = (
    "base.js",
    "function Base() { this.n = 1; }\nBase.prototype.get = function () {};\nmodule.exports = Base;\n",
);

fn child(parent: &str, opening: &str) -> String {
    format!(
        "var Parent = require('./{parent}');\nfunction Child() {{ {opening} Parent.call(this); }}\n\
         require('./tools').inherits(Child, Parent);\nmodule.exports = Child;\n"
    )
}

/// For each file under `path` that has a constructor: `class`, or the reason why it stays.
fn verdicts(files: &[(&str, &str)], path: &str) -> Vec<String> {
    let project = tempfile::tempdir().unwrap();
    let tools = ("tools.js", "exports.inherits = require('util').inherits;\n");
    for (name, text) in files.iter().chain(&[("package.json", "{}"), tools]) {
        let path = project.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let (folder, options) = (
        Folder::new(project.path().join(path)),
        Options::new().only([PassName::Classes]),
    );
    let results = rewrite_folder(Command::Modernize, &folder, &options).unwrap();
    let verdicts = results.into_iter().map(Result::unwrap).filter_map(|it| {
        let verdict = it.rewrite.skips.first().map(|it| it.reason.code());
        let verdict = verdict.or(it.rewrite.changed.then_some("class"))?;
        Some(format!("{} {verdict}", it.path.file_name()?.display()))
    });
    verdicts.collect()
}

#[test]
fn a_family_converts_together() {
    let (child, grandchild) = (child("base", ""), child("child", ""));
    let files = [BASE, ("child.js", &child), ("grandchild.js", &grandchild)];
    assert_eq!(
        verdicts(&files, ""),
        ["base.js class", "child.js class", "grandchild.js class"]
    );
}

#[test]
fn a_grandchild_that_stays_keeps_its_whole_line() {
    let (child, grandchild) = (child("base", ""), child("child", "this.first = 1;"));
    let files = [BASE, ("child.js", &child), ("grandchild.js", &grandchild)];
    let expected = [
        "base.js child-stays",
        "child.js child-stays",
        "grandchild.js parent-call",
    ];
    assert_eq!(verdicts(&files, ""), expected);
}

#[test]
fn a_child_in_a_file_that_is_not_named_keeps_its_parent() {
    let child = child("base", "");
    let files = [BASE, ("child.js", &child)];
    assert_eq!(verdicts(&files, "base.js"), ["base.js child-stays"]);
    assert_eq!(verdicts(&files, "child.js"), ["child.js class"]);
}

#[test]
fn a_parent_in_another_file_may_return_an_object() {
    let (base, child) = (
        ("base.js", "module.exports = function () { return {}; };\n"),
        child("base", ""),
    );
    assert_eq!(
        verdicts(&[base, ("child.js", &child)], ""),
        ["child.js parent-result"]
    );
}

#[test]
fn another_file_enumerates_an_instance() {
    let main = (
        "main.js",
        "var Base = require('./base');\nfor (var key in new Base()) use(key);\n",
    );
    assert_eq!(verdicts(&[BASE, main], ""), ["base.js enumerated"]);
}

#[test]
fn scripts_meet_in_a_global_that_none_of_them_defines() {
    let plugin = |name: &str| {
        format!(
            "(function ($) {{\n  function Plugin() {{}}\n  Plugin.prototype.show = function () {{}};\n  \
             $.fn.{name} = function () {{}};\n  $.fn.{name}.Constructor = Plugin;\n}})(jQuery);\n"
        )
    };
    let copy = (
        "c.js",
        "var copy = $.extend({}, $.fn.tip.Constructor.prototype);\n",
    );
    let (tip, tab) = (plugin("tip"), plugin("tab"));
    assert_eq!(
        verdicts(&[("a.js", &tip), ("b.js", &tab), copy], ""),
        ["a.js enumerated", "b.js class"]
    );
}

#[test]
fn a_computed_path_may_load_any_file_that_fits_its_start() {
    for (path, verdict) in [
        ("'./' + name", "called-without-new"),
        ("`./b${name}`", "called-without-new"),
        ("'./other-' + name", "class"),
    ] {
        let main = format!("require({path}).call({{}});\n");
        assert_eq!(
            verdicts(&[BASE, ("main.js", &main)], ""),
            [format!("base.js {verdict}")]
        );
    }
}

#[test]
fn a_command_without_an_extension_is_read() {
    for (first_line, verdict) in [
        ("#!/usr/bin/env node", "called-without-new"),
        ("#!/bin/sh", "class"),
    ] {
        let tool = format!("{first_line}\nrequire('./base').call({{}});\n");
        assert_eq!(
            verdicts(&[BASE, ("tool", &tool)], ""),
            [format!("base.js {verdict}")]
        );
    }
}

#[test]
fn a_tangled_file_is_read_like_any_other() {
    // Each call gives each of these functions all the others.
    let functions = "var all = function (it) { return it; };\n".repeat(60);
    let tangle = functions + &"all(all)(all);\n".repeat(1000);
    for (end, verdict) in [
        ("require('./base');", "base.js class"),
        ("all(require('./base'))();", "base.js called-without-new"),
    ] {
        assert_eq!(
            verdicts(&[BASE, ("tangle.js", &(tangle.clone() + end))], ""),
            [verdict]
        );
    }
}

#[test]
fn the_package_inherits_is_no_obstacle_once_it_is_installed() {
    let package =
        "module.exports = (a, b) => { if (b) a.prototype = Object.create(b.prototype); };";
    let child = child("base", "").replace("require('./tools').inherits", "require('inherits')");
    let files = [
        BASE,
        ("child.js", &child),
        ("node_modules/inherits/index.js", package),
    ];
    assert_eq!(verdicts(&files, ""), ["base.js class", "child.js class"]);
}

#[test]
fn a_method_from_another_file_may_call_the_constructor() {
    let adds_static = "require('./base').make = function () { this.call({}); };";
    let caller = ("main.js", "require('./base').make();");
    assert_eq!(
        verdicts(&[BASE, ("more.js", adds_static), caller], ""),
        ["base.js called-without-new"]
    );

    let parent = "module.exports = class { copy() { this.constructor.call({}); } };";
    let child = "function Child() {}\nrequire('util').inherits(Child, require('./parent'));\n\
        Child.prototype.a = function () {};\nChild.prototype.b = function () {};\n\
        Child.prototype.c = function () {};\nnew Child().copy();\n";
    let files = [("parent.js", parent), ("child.js", child)];
    assert_ne!(verdicts(&files, ""), ["child.js class"]);
    let constructs = parent.replace("this.constructor.call({})", "new this.constructor()");
    assert_eq!(
        verdicts(&[("parent.js", &constructs), files[1]], ""),
        ["child.js class"]
    );
}

#[test]
fn a_method_that_every_function_was_given_keeps_the_constructor() {
    let sugar =
        "Function.prototype.inherits = function (Parent) { this.prototype = new Parent(); };";
    let base = format!("{}Base.inherits(Array);\n", BASE.1);
    assert_eq!(
        verdicts(&[("base.js", &base), ("sugar.js", sugar)], ""),
        ["base.js handed-over", "sugar.js member-apart"]
    );
}

#[test]
fn what_the_language_does_with_an_import_counts() {
    for (usage, verdict) in [
        ("new Proxy(Base, {}).call({});", "untraced"),
        ("Base.prototype.propertyIsEnumerable('get');", "inspected"),
    ] {
        let main = format!("const Base = require('./base'); {usage}");
        assert_eq!(
            verdicts(&[BASE, ("main.js", &main)], ""),
            [format!("base.js {verdict}")]
        );
    }
}
