//! Size never decides safety: a project that keeps a site with one caller keeps it with a hundred,
//! beside unrelated code, and with every limit of `limits.rs` reached.

use std::fs;

use arrowsmith::{Command, Folder, Options, PassName, modernize, rewrite_folder};
use arrowsmith_transforms::internal::{DEPENDENCY_SIZE, Limits};

const COUNTS: [usize; 4] = [1, 4, 40, 120];
const FACTORY: &str = "function () { return { n: # }; }";
const CLASS: &str = "function C#() { this.n = #; }\nC#.prototype.get = function () {};\n";

/// Code that shares no value with any other, and has more of everything than a set has room for.
pub fn padding() -> String {
    let shared = "function padAll(it, f) { for (var k in it) { padList.push(it[k], f); f(it); } }\nvar padList = [];\n";
    let each = "function Pad#() {}\npadAll({ key: [new Pad#()], run: Pad# }, (it) => it.run);\n";
    format!("\n;(() => {{ {shared}{} }})();", repeated(each, 50))
}

/// `text`, `count` times, each with its number for `#`.
fn repeated(text: &str, count: usize) -> String {
    String::from_iter((0..count).map(|it| text.replace('#', &it.to_string())))
}

/// The code of each reason for which `pass` leaves a site in `main.js`, and how many it changes there.
fn outcome(files: &[(&str, &str)], pass: PassName, limits: Limits) -> (Vec<&'static str>, usize) {
    let project = tempfile::tempdir().unwrap();
    for (name, text) in files.iter().chain(&[("package.json", "{}")]) {
        let path = project.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let folder = Folder::new(project.path().join("main.js"));
    let options = Options::new().only([pass]).limits(limits);
    let mut results = rewrite_folder(Command::Modernize, &folder, &options).unwrap();
    let rewrite = results.remove(0).unwrap().rewrite;
    let reasons = rewrite.skips.iter().map(|it| it.reason.code());
    (reasons.collect(), rewrite.changes.len())
}

/// `main.js` has `each` many times over, and `pass` leaves every one of them for `reason`.
fn assert_kept(helper: &str, each: &str, pass: PassName, reason: &str) {
    for count in COUNTS {
        let main = format!("var h = require('./h');\n{}", repeated(each, count));
        for helper in [helper.to_owned(), helper.to_owned() + &padding()] {
            for limits in [Limits::default(), Limits::TINY] {
                let (reasons, changes) =
                    outcome(&[("main.js", &main), ("h.js", &helper)], pass, limits);
                let is_true =
                    |it: &&str| *it == reason || (*it == "untraced" && limits == Limits::TINY);
                assert!(
                    changes == 0 && reasons.len() == count && reasons.iter().all(is_true),
                    "{count} times, {limits:?}: {changes} changes, {reasons:?}\n{each}\n{helper}"
                );
            }
        }
    }
}

#[test]
fn a_factory_is_constructed_however_many_there_are() {
    for (helper, each) in [
        ("exports.f = (Kind) => new Kind();", "h.f(F);"),
        (
            "exports.f = (options) => new options.store();",
            "h.f({ store: Object(F) });",
        ),
        (
            "exports.f = (kinds) => kinds.map((Kind) => new Kind());",
            "h.f(Array.of(F));",
        ),
        (
            "var all = []; exports.f = (it) => all.push(it); exports.g = () => new all[0]();",
            "h.f(F);",
        ),
        (
            "var all = {}; exports.f = (name, it) => { all[name] = it; }; exports.g = () => new all.first();",
            "h.f('n#', F);",
        ),
    ] {
        let each = each.replace('F', FACTORY) + "\n";
        assert_kept(helper, &each, PassName::Callbacks, "constructed");
    }
}

#[test]
fn any_callback_is_followed_through_variables_and_calls() {
    let each = "h.f(function (e) { return e.code === #; });\nh.f({ n: # });\n";
    let check =
        "function check(wanted) { return {} instanceof wanted; }\nexports.f = (it) => check(it);";
    assert_kept(check, each, PassName::Callbacks, "constructed");
    assert_kept(
        "exports.f = (fn) => fn.toString();",
        each,
        PassName::Callbacks,
        "inspected",
    );
}

#[test]
fn the_last_of_many_listeners_is_heard() {
    for count in COUNTS {
        let listeners = repeated("all.push((it) => it === #);\n", count);
        let bus = format!(
            "var all = [];\n{listeners}all.push((Kind) => new Kind());\nexports.f = (it) => all.forEach((f) => f(it));"
        );
        assert_kept(
            &bus,
            &format!("h.f({FACTORY});\n"),
            PassName::Callbacks,
            "constructed",
        );
    }
}

#[test]
fn a_constructor_stays_however_many_there_are() {
    let listing = "for (var key in it) console.log(key);";
    for (helper, each, reason) in [
        (
            "(Mixin) => Mixin.call({})".to_owned(),
            "h.f(C#);",
            "called-without-new",
        ),
        (
            "(options) => options.base.call({})".to_owned(),
            "h.f({ base: C# });",
            "called-without-new",
        ),
        (
            format!("(Kind) => {{ var it = Kind.prototype; {listing} }}"),
            "h.f(C#);",
            "enumerated",
        ),
        (
            format!("(it) => {{ {listing} }}"),
            "h.f(new C#());",
            "enumerated",
        ),
        (
            format!("({{ model: it }}) => {{ {listing} }}"),
            "h.f({ model: new C#() });",
            "enumerated",
        ),
        (
            format!("([it]) => {{ {listing} }}"),
            "h.f([new C#()]);",
            "enumerated",
        ),
    ] {
        assert_kept(
            &format!("exports.f = {helper};"),
            &format!("{CLASS}{each}\n"),
            PassName::Classes,
            reason,
        );
    }
}

#[test]
fn a_parent_that_lists_its_keys_keeps_all_its_children() {
    let parent = "exports.P = function () {};\nexports.P.prototype.keys = function () { for (var key in this) console.log(key); };";
    let child = "function C#() { h.P.call(this); }\nrequire('util').inherits(C#, h.P);\nC#.prototype.get = function () {};\nnew C#().keys();\n";
    assert_kept(parent, child, PassName::Classes, "enumerated");
}

#[test]
fn what_nothing_stands_against_is_converted_at_any_size() {
    let helper = "exports.f = (it) => it();\nexports.g = (it) => it.get();".to_owned() + &padding();
    for count in COUNTS {
        for (each, pass) in [
            (format!("h.f({FACTORY});\n"), PassName::Callbacks),
            (format!("{CLASS}h.g(new C#());\n"), PassName::Classes),
        ] {
            let main = format!("var h = require('./h');\n{}", repeated(&each, count));
            let files = [("main.js", &*main), ("h.js", &helper)];
            assert_eq!(
                outcome(&files, pass, Limits::default()),
                (vec![], count),
                "{each}"
            );
        }
    }
}

/// The reasons for which the one callback in `code` stays.
fn reasons_in(code: &str) -> Vec<&'static str> {
    let result = modernize(
        &code.replace('F', "function () { return {}; }"),
        &Options::new(),
    )
    .unwrap();
    result.skips.iter().map(|it| it.reason.code()).collect()
}

#[test]
fn past_each_fixed_limit_a_function_still_stays() {
    let words = repeated("'k#', ", 80);
    for (limit, code, reason) in [
        ("POSITIONS", format!("(({}Kind) => new Kind())({}F);", repeated("p#, ", 20), repeated("#, ", 20)), "constructed"),
        ("RELAYS", "var f = (it) => it, c = f.call; c.call(c, c, c, c, c, c, f, 0, F);".to_owned(), "untraced"),
        ("ANCESTORS", format!("var t = {{ kind: Object(F) }}; new ({}t{}).kind();", "Object.create(".repeat(70), ")".repeat(70)), "constructed"),
("KEY_WORDS", format!("var t = {{ k79: Object(F) }}; [{words}].forEach((k) => new t[k]());"), "constructed"),
        ("CROSSINGS", format!("var t = Object(F); {} new t();", "t = Object.values({ k: t })[0];".repeat(9)), "constructed"),
        ("STOCK_OBJECTS", "var all = [String, Number, Array, Object, Set, Map, Promise, Object(F)]; new all[7]();".to_owned(), "constructed"),
    ] {
        assert_eq!(reasons_in(&code), [reason], "{limit}");
    }
}

#[test]
fn what_is_handed_to_a_dependency_that_is_too_large_stays() {
    let large = format!(
        "exports.f = (it) => it();\n//{}",
        "x".repeat(DEPENDENCY_SIZE as usize)
    );
    let files = [
        ("main.js", "require('large').f(function () {});"),
        ("node_modules/large/index.js", &large),
    ];
    assert_eq!(
        outcome(&files, PassName::Callbacks, Limits::default()),
        (vec!["untraced"], 0)
    );
}

#[test]
fn a_class_that_gets_further_than_the_search_stays() {
    let passing = repeated("function f#(it) { it.get(); }\nf#(c);\n", 100);
    let main = format!(
        "{}var c = new C0();\nmodule.exports = c;\n{passing}",
        repeated(CLASS, 1)
    );
    let files = [("main.js", &*main)];
    assert_eq!(
        outcome(&files, PassName::Classes, Limits::TINY),
        (vec!["untraced"], 0)
    );
    assert_eq!(
        outcome(&files, PassName::Classes, Limits::default()),
        (vec![], 1)
    );
}

#[test]
fn arguments_that_are_passed_on_in_a_list_take_no_step() {
    let main = format!(
        "var slice = Array.prototype.slice, api = {{}};
        function test(flag, value, kind) {{ return value instanceof kind; }}
        api.throws = function () {{ return test.apply(this, [true].concat(slice.call(arguments))); }};
        {}api.throws({{}}, function (error) {{ return error.ok; }});",
        repeated("api.throws({ a#: [#] }, [#]);\n", 60)
    );
    assert_eq!(
        outcome(
            &[("main.js", &main)],
            PassName::Callbacks,
            Limits::default()
        ),
        (vec!["constructed"], 0)
    );
}
