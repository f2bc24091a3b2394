//! On generated programs, the passes `let-const`, `defaults`, `spread` and `methods` keep what is
//! printed and every comment, and one run is enough.
//!
//! The programs draw on a few names, so that these are often redeclared, read too early, or shared
//! by a closure. `SEEDS=0..50000` runs more of them.

use std::collections::BTreeSet;

use arrowsmith::{Change, Options, PassName, Rewrite, modernize};
use fastrand::Rng;

use crate::engine::output_of;
use crate::properties::seeds;

const PASSES: [PassName; 5] = [
    PassName::LetConst,
    PassName::Defaults,
    PassName::Rest,
    PassName::Spread,
    PassName::Methods,
];

/// `tick` ends runaway recursion at the same call, however deep the frames are.
const PRELUDE: &str = r#"
var fuel = 300, queue = [], box = {};
function tick() { if (--fuel < 0) throw new RangeError(); return fuel; }
function flip() { return tick() % 3 > 0; }
function tag(v) { return Array.isArray(v) ? "[" + v.length + "]" : Object(v) === v ? typeof v : String(v); }
function log(v) { console.log(tag(v)); return v; }
function now(f) { return f(tick()); }
function later(f) { queue.push(f); }
function attempt(f) { try { log(f(undefined, tick())); } catch (e) { log(e.name); } }
"#;

const NAMES: [&str; 6] = ["a", "b", "c", "d", "p", "q"];

/// `@` is one name throughout a line, and `%` another. A word in capitals is filled in below.
const STATEMENTS: &[&str] = &[
    "var @ = VALUE;",
    "var @ = VALUE; log(@);",
    "var @;",
    "var @; if (flip()) @ = VALUE; log(@);",
    "var @; if (flip()) { @ = VALUE; } else { @ = 0; } log(@);",
    "var @; try { @ = VALUE; } catch (e) { log(0); } log(@);",
    "var @ = VALUE, % = VALUE; %++;",
    "var @ = VALUE, // note\n    self = this,\n    %;\nlater(function () { return self && %; });",
    "var @\n  , % = VALUE /* note */\n  , [z] = [1]\nlog(z);",
    "var { @ = VALUE, length: % } = [1];",
    "@ = VALUE;",
    "log(VALUE);",
    "log(VALUE);",
    "later(FUNCTION);",
    "box.run = FUNCTION;",
    "box = { get now() { return @; }, toString: function () { return tag(%); } };",
    "function helper() BODY",
    "if (flip()) BLOCK",
    "if (flip()) BLOCK else BLOCK",
    "if (flip()) { var @ = VALUE; later(() => @); JUMP } { var @ = VALUE; }",
    "if (flip()) var @ = VALUE;",
    "if (flip()) JUMP",
    "for (var @ = 0; @ < 2 && tick(); @++) LOOP",
    "for (var @ = 0, % = 2; @ < % && tick(); @++) LOOP",
    "for (let turn = 0; turn < 3; turn++) LOOP",
    "for (var @ in [1, 2]) LOOP",
    "for (var @ of [1, VALUE]) LOOP",
    "for (var @ = 0, % = 2; @ < % && tick(); @++) LOOP\nfor (@ = 0, % = VALUE; @ < % && tick(); @++) LOOP",
    "for (var @ in [1, 2]) LOOP\nfor (@ in [VALUE]) LOOP",
    "if (flip()) { var @ = VALUE, % = VALUE; } else { var @ = VALUE; } log(@);",
    "while (flip()) LOOP",
    "switch (tick() % 3) { case 0: STATEMENT case 1: STATEMENT break; default: STATEMENT }",
    "try BLOCK catch (@) BLOCK",
    "try BLOCK finally BLOCK",
    "[1, 2].forEach(FUNCTION);",
    "var @ = [1, 2]; STATEMENT log(Math.max.apply(Math, @));",
    "var o = { n: 1, m: function () { return this.n + arguments.length; } }; log(o.m.apply(RECEIVER, LIST));",
    "var o = { m: FUNCTION }; log(USE);",
    "var f = FUNCTION; log(f()); log(f(VALUE, undefined));",
    "var f = FUNCTION; log(f.length);",
];

const VALUES: &[&str] = &[
    "tick()",
    "tick()",
    "1",
    "[]",
    "undefined",
    "@",
    "@",
    "@",
    "typeof @",
    "@.length",
    "@()",
    "now(FUNCTION)",
    "FUNCTION",
    "(FUNCTION)()",
    "typeof helper === 'function' && helper()",
    "box.run && box.run()",
    "box.now",
    "'' + box",
    "arguments[0]",
    "arguments.length",
];

const FUNCTIONS: &[&str] = &[
    "function () { return @; }",
    "() => @",
    "function () { @ = tick(); }",
    "function () BODY",
    "function (p, q) BODY",
    "function () {\nSTATEMENT\nreturn tag(log(arguments[0])) + arguments.length;\n}",
    "function (p) {\nfor (var @ = 1; @ < arguments.length; @++) log(arguments[@]);\nSTATEMENT\n}",
    "function (p, q) {\nDEFAULT\nDEFAULT\nSTATEMENT\nreturn tag(log(p)) + tag(q);\n}",
    "function (p) {\nvar q = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : VALUE;\nSTATEMENT\nreturn q;\n}",
];

const DEFAULTS: &[&str] = &[
    "if (p === undefined) p = VALUE;",
    "if (q === void 0) { q = VALUE; } // note",
    "q = typeof q === 'undefined' ? VALUE : q;",
    "p = p || VALUE;",
    "'use strict';",
];

#[test]
fn the_optional_passes_keep_what_a_program_prints() {
    let (mut valid, mut changed_by, mut faults) = (0, BTreeSet::new(), Vec::new());
    for seed in seeds() {
        let original = program(seed);
        let expected = output_of(&original);
        if expected == ["uncaught SyntaxError"] {
            continue;
        }
        valid += 1;
        let options = match seed % 3 {
            0 => Options::new().only(PASSES),
            _ => Options::new().with(PASSES).proven_only(seed % 16 == 1),
        };
        match check(&original, &expected, &options) {
            Ok(changes) => changed_by.extend(changes.iter().map(|it| it.pass)),
            Err(fault) => faults
                .push(format!("seed {seed}: {fault}\n=== from\n{original}").replace(PRELUDE, "")),
        }
    }
    faults.sort_by_key(String::len);
    let shortest = faults[..faults.len().min(8)].join("\n\n");
    assert!(
        faults.is_empty(),
        "{} faults, such as\n{shortest}",
        faults.len()
    );
    assert!(
        valid * 2 > seeds().count(),
        "only {valid} programs are valid"
    );
    for pass in PASSES {
        assert!(changed_by.contains(&pass), "{pass:?} had no work");
    }
}

fn check(original: &str, expected: &[String], options: &Options) -> Result<Vec<Change>, String> {
    let run = |text: &str| modernize(text, options).map_err(|it| it.to_string());
    let Rewrite { code, changes, .. } = run(original)?;
    if output_of(&code) != expected {
        return Err(format!("it prints something else as\n{code}"));
    }
    if code.matches("note").count() != original.matches("note").count() {
        return Err(format!("a comment is lost in\n{code}"));
    }
    match run(&code)?.changes.first() {
        Some(Change { pass, range, .. }) => {
            let line = code.lines().nth(range.start.line - 1).unwrap();
            Err(format!(
                "a second run of {pass:?} changes `{line}` in\n{code}"
            ))
        }
        None => Ok(changes),
    }
}

fn program(seed: u64) -> String {
    let mut writer = Writer {
        rng: Rng::with_seed(seed),
        depth: 0,
        is_in_loop: false,
        recent: Vec::new(),
    };
    let strict = writer.pick(&["", "", "'use strict';"]);
    let runs = String::from_iter(
        (0..1 + seed % 4).map(|_| writer.fill("attempt(function (p, q) BODY);\n")),
    );
    format!("{strict}{PRELUDE}var a, b, c, d;\n{runs}queue.slice().forEach(attempt);\n")
}

struct Writer {
    rng: Rng,
    depth: u32,
    is_in_loop: bool,
    /// The names of the lines being filled in, which the code inside them mostly uses.
    recent: Vec<&'static str>,
}

impl Writer {
    fn fill(&mut self, template: &str) -> String {
        let [first, second] = [self.name(template), self.name(template)];
        let template = template
            .replace('@', first)
            .replace("% 3", "MOD")
            .replace('%', second);
        let known = self.recent.len();
        self.recent
            .extend(template.contains("var ").then_some(first));
        self.depth += 1;
        let pieces = template.split_inclusive(|it: char| !it.is_ascii_alphabetic());
        let text = String::from_iter(pieces.map(|piece| {
            let word = piece.trim_end_matches(|it: char| !it.is_ascii_alphabetic());
            self.expand(word) + &piece[word.len()..]
        }));
        self.depth -= 1;
        if !template.starts_with("var ") {
            self.recent.truncate(known);
        }
        text
    }

    fn expand(&mut self, word: &str) -> String {
        let is_deep = self.depth > 4;
        let choices: &[&str] = match word {
            "STATEMENT" if is_deep => &STATEMENTS[..4],
            "STATEMENT" => STATEMENTS,
            "VALUE" if is_deep => &VALUES[..9],
            "VALUE" => VALUES,
            "FUNCTION" if is_deep => &FUNCTIONS[..3],
            "FUNCTION" => FUNCTIONS,
            "DEFAULT" => DEFAULTS,
            "RECEIVER" => &["o", "o", "o", "box", "{ n: 5 }"],
            "LIST" => &["arguments", "[VALUE]", "@", "[].slice.call(arguments, 1)"],
            "USE" => &["o.m()", "o.m()", "new o.m()", "o.m.prototype", "o.m.length"],
            "JUMP" if self.is_in_loop => &["break;", "continue;", "return VALUE;"],
            "JUMP" => &["return VALUE;", "throw new Error();"],
            "BLOCK" => &["{\nSTATEMENT\n}", "{\nSTATEMENT\nSTATEMENT\n}"],
            "LOOP" => return self.with_loop(true, "BLOCK"),
            "BODY" => return self.with_loop(false, "{\nSTATEMENT\nSTATEMENT\nSTATEMENT\n}"),
            "MOD" => return "% 3".to_owned(),
            _ => return word.to_owned(),
        };
        let template = self.pick(choices);
        let is_in_loop = self.is_in_loop && word != "FUNCTION";
        self.with_loop(is_in_loop, template)
    }

    fn with_loop(&mut self, is_in_loop: bool, template: &str) -> String {
        let outer = std::mem::replace(&mut self.is_in_loop, is_in_loop);
        let text = self.fill(template);
        self.is_in_loop = outer;
        text
    }

    fn name(&mut self, template: &str) -> &'static str {
        let recent = self.rng.choice(self.recent.iter().rev().take(3).copied());
        let reuses = !template.contains("var ") && self.rng.bool();
        recent
            .filter(|_| reuses)
            .unwrap_or_else(|| self.pick(&NAMES))
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.rng.usize(..choices.len())]
    }
}
