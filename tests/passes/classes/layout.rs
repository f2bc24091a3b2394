//! The round that makes classes keeps the file's habits, and reports places in the original text.

use arrowsmith::{Options, PassName, Reason, modernize};

use super::{alone, with_all};

#[test]
fn tabs_and_line_ends_follow_the_file() {
    let old = "function A(n) {\r\n\tthis.n = n;\r\n}\r\n\r\n/**\r\n * Gets it.\r\n */\r\n\
               A.prototype.get = function () {\r\n\treturn 'é';\r\n};\r\n";
    let new = "class A {\r\n\tconstructor(n) {\r\n\t\tthis.n = n;\r\n\t}\r\n\r\n\t/**\r\n\t * Gets it.\r\n\t */\r\n\
               \tget() {\r\n\t\treturn 'é';\r\n\t}\r\n}\r\n";
    assert_eq!(modernize(old, &alone()).unwrap().code, new);
}

#[test]
fn the_other_passes_report_places_in_the_original_text() {
    let old = "function A() {}\nlater(function () {});\nA.prototype.run = function () {\n  \
               var self = this;\n  later(function () { self.run(); });\n  later(function named() {});\n};\n";
    let result = modernize(old, &with_all()).unwrap();
    let changes = result
        .changes
        .iter()
        .map(|it| (it.pass, it.range.start.line, it.range.start.column));
    let expected = [
        (PassName::Classes, 1, 1),
        (PassName::Callbacks, 2, 7),
        (PassName::ThisAlias, 4, 7),
    ];
    assert_eq!(Vec::from_iter(changes), expected);
    let skips = result.skips.iter().map(|it| {
        (
            it.reason,
            it.cause.start.line,
            it.cause.start.column,
            it.cause.end.column,
        )
    });
    assert_eq!(Vec::from_iter(skips), [(Reason::Named, 6, 18, 23)]);
}

#[test]
fn a_script_in_markup_is_indented_from_its_own_margin() {
    let page =
        |code: &str| format!("<body>\n  <script type=\"module\">\n{code}  </script>\n</body>\n");
    let old =
        "    function A() {\n      this.n = 1;\n    }\n    A.prototype.get = function () {};\n";
    let new = "    class A {\n      constructor() {\n        this.n = 1;\n      }\n\n      get() {}\n    }\n";
    let options = Options::new().filename("a.html").only([PassName::Classes]);
    assert_eq!(modernize(&page(old), &options).unwrap().code, page(new));
}
