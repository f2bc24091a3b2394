//! Only what changed changes, whatever the file's habits.

use arrowsmith::{Options, downlevel, modernize};

fn modernized(text: &str) -> String {
    modernize(text, &Options::new()).unwrap().code
}

fn downlevelled(text: &str) -> String {
    downlevel(text, &Options::new()).unwrap().code
}

#[test]
fn new_lines_follow_the_indentation_and_line_ends_of_the_file() {
    assert_eq!(
        downlevelled("function f(...a) {\r\n\treturn () => this;\r\n}\r\n"),
        "function f() {\r\n\tvar _this = this;\r\n\tvar a = [];\r\n\
         \tfor (var _i = 0; _i < arguments.length; _i++) {\r\n\t\ta[_i] = arguments[_i];\r\n\t}\r\n\
         \treturn function () { return _this; };\r\n}\r\n"
    );
}

#[test]
fn a_removed_line_takes_its_own_line_end_along() {
    assert_eq!(
        modernized("\u{feff}function f() {\n  var me = this;\r\n  g('é', me);\n}"),
        "\u{feff}function f() {\n  g('é', this);\n}"
    );
}

#[test]
fn minified_words_stay_apart() {
    assert_eq!(
        downlevelled("function f(){return()=>1}"),
        "function f(){return function () { return 1; }}"
    );
    assert_eq!(
        modernized("function f(){var t=this;return function(){return typeof t}}"),
        "function f(){return () => typeof this}"
    );
}

#[test]
fn a_capture_at_the_top_goes_below_the_header() {
    assert_eq!(
        downlevelled("#!/usr/bin/env node\n/* Licence */\n\n// Reads it.\nf(() => this);\n"),
        "#!/usr/bin/env node\n/* Licence */\n\nvar _this = this;\n// Reads it.\n\
         f(function () { return _this; });\n"
    );
}

#[test]
fn modernize_undoes_the_captures_and_loops_of_downlevel() {
    let original =
        "function Team(lead, ...others) {\n  this.pairs = others.map((it) => this.name + it);\n}\n";
    let lowered = downlevelled(original);
    assert!(lowered.contains("var _this = this;") && lowered.contains("arguments[_i]"));
    assert_eq!(modernized(&lowered), original);
}

#[test]
fn what_wraps_an_arrow_of_several_lines_comes_after_its_new_brace() {
    assert_eq!(
        downlevelled("class A {\n  a = f((b) =>\n    this.c(b)\n  )\n}"),
        "class A {\n  a = f(function (b) {\n    return this.c(b);\n  }.bind(this))\n}"
    );
}

#[test]
fn a_flow_parameter_that_is_optional_already_gets_no_second_mark() {
    assert_eq!(
        downlevelled("function f(a?: T = b) {\n}"),
        "function f(a?: T) {\n    if (a === void 0) { a = b; }\n}"
    );
}

#[test]
fn a_declaration_that_goes_in_two_rounds_leaves_only_its_comment() {
    assert_eq!(
        modernized("function f() {\n  var a = this;\n  var b = a, c = // c\n    this;\n  g(b);\n}"),
        "function f() {\n  // c\n  g(this);\n}"
    );
}

#[test]
fn a_removed_line_leaves_no_blank_line_at_the_edge_of_its_block_and_none_doubled() {
    for (body, expected) in [
        ("\n  ALIAS\n\n  g();\n", "\n  g();\n"),
        (" // note\n  ALIAS\n  \n\n  g();\n", " // note\n  g();\n"),
        (" ALIAS\n\n  g();\n", "\n  g();\n"),
        ("\n\n  ALIAS\n\n  g();\n\n", "\n\n  g();\n\n"),
        ("\n  g();\n\n  ALIAS\n", "\n  g();\n"),
        (
            "\n  g();\n\n  ALIAS\n\n  ALIAS\n\n  g();\n",
            "\n  g();\n\n  g();\n",
        ),
        ("\n  g();\n  ALIAS\n\n  g();\n", "\n  g();\n\n  g();\n"),
        (
            "\r\n\tg();\r\n\r\n\tALIAS\r\n\r\n\tg();\r\n",
            "\r\n\tg();\r\n\r\n\tg();\r\n",
        ),
    ] {
        let function =
            |body: &str| format!("function f() {{{body}}}").replace("ALIAS", "var me = this;");
        assert_eq!(modernized(&function(body)), function(expected), "{body:?}");
    }
}

#[test]
fn a_helper_moves_with_the_line_ends_and_tabs_of_the_file() {
    assert_eq!(
        modernized(
            "function f() {\r\n\tvar me = this;\r\n\tlet a;\r\n\tg();\r\n\r\n\t// G\r\n\tfunction g() {\r\n\t\tme.a();\r\n\t}\r\n}"
        ),
        "function f() {\r\n\tlet a;\r\n\r\n\t// G\r\n\tconst g = () => {\r\n\t\tthis.a();\r\n\t};\r\n\r\n\tg();\r\n}"
    );
}

#[test]
fn a_long_chain_of_aliases_goes_whole() {
    let links: String = (0..5000)
        .map(|it| format!(", a{} = a{it}", it + 1))
        .collect();
    let chain = format!("function f() {{ var a0 = this{links}; return a5000; }}");
    assert_eq!(modernized(&chain), "function f() { return this; }");
}

#[test]
fn what_is_no_longer_used_goes_unless_other_scripts_can_see_it() {
    let (slice, user) = (
        "var slice = [].slice;\n\n",
        "function () { return slice.call(arguments); };\n",
    );
    let done = "function (...args) { return args; };\n";
    assert_eq!(
        modernized(&format!("{slice}exports.f = {user}")),
        format!("exports.f = {done}")
    );
    assert_eq!(
        modernized(&format!("{slice}window.f = {user}")),
        format!("{slice}window.f = {done}")
    );
    assert_eq!(
        modernized(
            "import _ from 'lodash';\nexport function f() { g(_.bind(function () { this.a; }, this)); }"
        ),
        "export function f() { g(() => { this.a; }); }"
    );
}

#[test]
fn an_alias_that_a_helper_may_read_too_early_points_at_the_use_of_the_helper() {
    let text = "function f() {\n  start();\n  var me = this;\n  function start() { me.go(); }\n}";
    let skips = modernize(text, &Options::new()).unwrap().skips;
    let found = Vec::from_iter(
        skips
            .iter()
            .map(|it| (it.reason.code(), it.cause.start.line)),
    );
    assert_eq!(found, [("used-before-set", 2)]);
}

#[test]
fn modernize_undoes_the_fields_of_downlevel() {
    let original = "class Cart extends Base {\n  clear = () => this.reset();\n  \
        static make = (size) => {\n    log(new this(size));\n  };\n}\n";
    for (name, form) in [("a.js", ".bind(this);"), ("a.ts", "; })(this);")] {
        let options = Options::new().filename(name);
        let lowered = downlevel(original, &options).unwrap().code;
        assert_eq!(lowered.matches(form).count(), 2, "{lowered}");
        assert_eq!(modernize(&lowered, &options).unwrap().code, original);
    }
}
