//! The source map of a rewrite leads from the new text to the old.

use arrowsmith::{Command, Folder, Options};
use swc_sourcemap::SourceMap;

use crate::project::{ARROW, Project};

/// The line and the column in UTF-16 units, both from 0, of the only `code` in `text`.
fn place_of(code: &str, text: &str) -> (u32, u32) {
    assert_eq!(text.matches(code).count(), 1, "{code} in {text}");
    let before = &text[..text.find(code).unwrap()];
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    (before.matches('\n').count() as u32, column as u32)
}

/// Each pair is code in the result, and the code in `old` that it must lead to.
fn assert_leads(command: Command, name: &str, old: &str, pairs: &[(&str, &str)]) {
    let options = Options::new().filename(name).source_map(true);
    let result =
        arrowsmith::rewrite(command, old, &options.with(command.optional_passes())).unwrap();
    let map = SourceMap::from_slice(result.source_map.unwrap().as_bytes()).unwrap();
    assert_eq!(&**map.get_source(0).unwrap(), name);
    assert_eq!(&**map.get_source_contents(0).unwrap(), old);
    for (new, original) in pairs {
        let (line, column) = place_of(new, &result.code);
        let token = map.lookup_token(line, column).unwrap();
        assert_eq!(token.get_dst(), (line, column), "{new}");
        assert_eq!(
            token.get_src(),
            place_of(original, old),
            "{new} in {}",
            result.code
        );
    }
}

#[test]
fn there_is_no_map_unless_one_is_asked_for() {
    assert_eq!(
        arrowsmith::downlevel("f(() => 1);", &Options::new())
            .unwrap()
            .source_map,
        None
    );
}

#[test]
fn an_unchanged_text_maps_to_itself() {
    assert_leads(
        Command::Downlevel,
        "a.js",
        "one();\n  two();",
        &[("two", "two")],
    );
}

#[test]
fn code_that_stays_or_moves_leads_to_where_it_was() {
    let old = "\u{feff}f('😀', () => first());\r\nfunction g(a = make(1), ...rest) {\r\n  return rest.map((x) => this.use(x, a));\r\n}\r\nlast();\r\n";
    let pairs = [
        ("function () { return first", "() => first"),
        ("first", "first"),
        ("make", "make"),
        ("return rest", "return rest"),
        ("_this.use", "this.use"),
        ("use(", "use("),
        ("last", "last"),
    ];
    assert_leads(Command::Downlevel, "a.js", old, &pairs);
}

#[test]
fn a_this_leads_to_its_alias_and_not_to_the_declaration() {
    let old =
        "function T() {\n  var self = this;\n  later(function () {\n    self.tick();\n  });\n}\n";
    let pairs = [
        ("later", "later"),
        ("this.tick", "self.tick"),
        ("tick", "tick"),
    ];
    assert_leads(Command::Modernize, "a.js", old, &pairs);
}

#[test]
fn methods_that_move_into_a_class_lead_to_where_they_were() {
    let old = "function Cart(rate) {\n  this.rate = rate;\n}\n\nfunction between() { return 0; }\n\n\
        Cart.prototype.one = function (items) {\n  var self = this;\n  this.check(items);\n  \
        return items.map(function (item) { return self.price(item); });\n};\n\n\
        Cart.prototype.two = function (items) {\n  this.check(items);\n  throw new Error('two');\n};\n\n\
        module.exports = Cart;\n";
    let pairs = [
        ("this.rate", "this.rate"),
        ("return 0", "return 0"),
        ("one(items) {", "one ="),
        (
            "this.check(items);\n    return",
            "this.check(items);\n  return",
        ),
        ("this.price", "self.price"),
        (
            "this.check(items);\n    throw",
            "this.check(items);\n  throw",
        ),
        ("new Error", "new Error"),
        ("module", "module"),
    ];
    assert_leads(Command::Modernize, "a.cjs", old, &pairs);
}

#[test]
fn a_script_in_a_page_leads_to_its_place_in_the_page() {
    let old = "<p>hi</p>\n<script>f(() => one());</script>\n<script>f(() => two());</script>";
    assert_leads(
        Command::Downlevel,
        "a.html",
        old,
        &[("one", "one"), ("two", "two")],
    );
}

#[test]
fn each_file_of_a_folder_gets_a_map() {
    let project = Project::new(&[("a.js", ARROW)]);
    let (folder, options) = (
        Folder::new(project.path("")),
        Options::new().source_map(true),
    );
    let mut results = arrowsmith::rewrite_folder(Command::Downlevel, &folder, &options).unwrap();
    let alone = arrowsmith::downlevel(ARROW, &options.filename(project.path("a.js"))).unwrap();
    assert!(alone.source_map.is_some());
    assert_eq!(
        results.remove(0).unwrap().rewrite.source_map,
        alone.source_map
    );
}
