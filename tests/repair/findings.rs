//! What is reported, in which words, and what turns it off.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use arrowsmith::{Options, PassName};

use crate::{repaired, repaired_with};

const ONE_OF_EACH: &str = "function Clock() {
  this.ticks = 0;
  setTimeout(function () { this.ticks++; });
  [1].forEach(this.tick);
  setInterval(function () { if (this.ticks) clearInterval(this); });
}
Clock.prototype.tick = function () { this.ticks++; };
Clock.prototype.read = () => this.ticks;
";

/// The reasons of the findings in `code`, none of which may be fixed.
#[track_caller]
fn reported(code: &str) -> Vec<&'static str> {
    let result = repaired_with(code, &Options::new().filename("a.ts"));
    assert_eq!(result.code, code);
    let findings = result.skips.iter().filter(|it| it.note.is_some());
    findings.map(|it| it.reason.code()).collect()
}

fn run(args: &[&str], input: &str) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_arrowsmith"))
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // After bad usage, nothing reads the input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

fn in_method(body: &str) -> String {
    format!("class A {{ count = 0; add() {{ this.count++; }} run() {{ {body} }} }}")
}

#[test]
fn a_note_says_what_this_is_and_what_it_will_be() {
    let result = repaired(ONE_OF_EACH);
    let notes = Vec::from_iter(result.changes.iter().filter_map(|it| it.note.as_deref()));
    assert_eq!(
        notes,
        [
            "`this` is the timer (in a browser, the window); in an arrow it will be the `Clock` instance",
            "`this` in `tick` is `undefined` (in sloppy mode, the global object); once bound it will be the `Clock` instance",
            "`this` is `module.exports` (in a browser, the window); in a function it will be the `Clock` instance",
        ]
    );
    let notes = Vec::from_iter(result.skips.iter().filter_map(|it| it.note.as_deref()));
    assert_eq!(
        notes,
        [
            "`this` is the timer (in a browser, the window), but the `Clock` instance seems to be meant"
        ]
    );
}

#[test]
fn the_terminal_shows_each_finding_in_a_code_frame() {
    let output = run(
        &["repair", "-", "--stdin-filename", "clock.js"],
        ONE_OF_EACH,
    );
    let shown = String::from_utf8(output.stderr).unwrap();
    for part in [
        "clock.js:3:14: lost-this: `this` is the timer",
        "3 |   setTimeout(function () { this.ticks++; });",
        "clock.js:4:15: unbound-method: ",
        "5 |   setInterval(function () { if (this.ticks) clearInterval(this); });",
        "[both-meant]",
        "clock.js:8:24: arrow-method: ",
    ] {
        assert!(shown.contains(part), "no {part} in\n{shown}");
    }
}

#[test]
fn each_pass_can_be_chosen_or_left_out() {
    let all = [
        PassName::LostThis,
        PassName::UnboundMethod,
        PassName::ArrowMethod,
    ];
    let passes = |options: Options| {
        let changes = repaired_with(ONE_OF_EACH, &options).changes;
        Vec::from_iter(changes.iter().map(|it| it.pass))
    };
    for pass in all {
        assert_eq!(passes(Options::new().only([pass])), [pass]);
        let others = Vec::from_iter(all.into_iter().filter(|&it| it != pass));
        assert_eq!(passes(Options::new().skip([pass])), others);
    }
}

#[test]
fn modernize_mends_nothing() {
    let result = arrowsmith::modernize(ONE_OF_EACH, &Options::new()).unwrap();
    assert_eq!(result.code, ONE_OF_EACH);
}

#[test]
fn an_ignore_comment_silences_a_finding() {
    for statement in [
        "setTimeout(function () { this.count++; });",
        "load(function () { this.count++; });",
        "setTimeout(this.add);",
    ] {
        let code = in_method(&format!("\n// arrowsmith-ignore\n{statement}"));
        assert_eq!(reported(&code), [""; 0], "{statement}");
    }
    let code = "// arrowsmith-ignore\nA.prototype.get = () => this.count;";
    assert_eq!(reported(code), [""; 0]);
}

#[test]
fn a_finding_without_a_safe_fix_is_reported() {
    for (body, reason) in [
        (
            "$('a').click(function () { this.add($(this).val()); });",
            "both-meant",
        ),
        ("const { add, ...rest } = this; add();", "pattern"),
        (
            "function f() { this.add(); } rows.forEach(function () { f(); });",
            "name-in-use",
        ),
        ("$.ajax({ async success() { this.add(); } });", "method"),
        (
            "bus.on('a', this.add); bus.off('a', this.add);",
            "listener-removed",
        ),
        (
            "setInterval(function () { this.add(); clearInterval(this); });",
            "both-meant",
        ),
        (
            "setTimeout(function (this: any) { this.add(); });",
            "this-parameter",
        ),
        (
            "setTimeout(function f() { this.add(); setTimeout(f); });",
            "name-in-use",
        ),
        (
            "load(function () { setTimeout(function () { this.add(); }); });",
            "not-in-method",
        ),
        (
            "ajax({ done() { setTimeout(function () { this.add(); }); } });",
            "not-in-method",
        ),
    ] {
        assert_eq!(reported(&in_method(body)), [reason], "{body}");
    }
    for (code, reason) in [
        (
            "function f() { A.prototype.g = () => this.a + arguments[0]; }",
            "inherits",
        ),
        ("ajax({ done: () => this.render() });", "object-unclear"),
        (
            "this.a = 1; it('b', () => { this.timeout(this.a); });",
            "shared-this",
        ),
        (
            "class B extends A { constructor() { setTimeout(function () { this.a(); }); super(); } }",
            "before-super",
        ),
    ] {
        assert_eq!(reported(code), [reason], "{code}");
    }
}

#[test]
fn a_callee_that_nothing_is_known_of_is_only_explained() {
    for body in ["load(function () { this.count++; });", "load(this.add);"] {
        let result = repaired(&in_method(body));
        let skips = result
            .skips
            .iter()
            .map(|it| (it.reason.code(), it.note.is_some()));
        assert_eq!(Vec::from_iter(skips), [("unknown-callee", false)], "{body}");
    }
}

#[test]
fn a_doubt_about_a_function_whose_text_is_read_is_no_finding() {
    let code = format!(
        "function show(f) {{ load(f, f.toString()); }} {}",
        in_method("show(function () { this.count++; });")
    );
    assert_eq!(reported(&code), [""; 0]);
}

#[test]
fn a_finding_without_a_fix_fails_the_check_only_when_asked() {
    let exit_code = |body: &str, flags: &[&str]| {
        let flags = [&["repair", "-", "--no-config"], flags].concat();
        run(&flags, &in_method(body)).status.code()
    };
    let (finding, doubt) = (
        "bus.on('a', this.add); bus.off('a', this.add);",
        "load(this.add);",
    );
    assert_eq!(exit_code(finding, &["--check"]), Some(0));
    assert_eq!(
        exit_code(finding, &["--check", "--fail-on-findings"]),
        Some(1)
    );
    assert_eq!(
        exit_code(doubt, &["--check", "--fail-on-findings", "--explain"]),
        Some(0)
    );
    assert_eq!(exit_code(finding, &["--fail-on-findings"]), Some(2));
}

#[test]
fn nothing_is_said_without_a_sign_that_the_object_was_meant() {
    for body in [
        "load(function () { this.other++; });",
        "rows.map(function (row) { return this.other; });",
        "bus.on('a', function () { this.count++; }, this);",
        "bus.on('a', function () { this.count += this.other; });",
        "this.on('a', function () { this.count++; });",
        "bus.count = 0; bus.on('a', function () { this.count++; });",
        "image.count = 0; image.onload = function () { this.count++; };",
        "const Bus = require('./bus'); new Bus().on('a', function () { this.count++; });",
        "$.ajax({ context: this, success: function () { this.add(); } });",
        "$.ajax({ context: this }).done(function () { this.add(); });",
        "const other = { count: 1, on() {} }; bus.on('a', function () { this.count++; });",
        "Object.assign(make(), { count: 1 }); bus.on('a', function () { this.count++; });",
        "select('a').each(function () { this.add(); });",
        "select('a').each(this.add);",
        "$.each(rows, function () { this.add(); });",
        "$(this.rows).map(function () { return this.count; });",
        "this.each(function (row) { this.add(); });",
        "this.add = _.debounce(function () { this.count++; });",
        "runner.then(function () { this.echo(); });",
        "function f() { this.add(); } f.call(other); f();",
        "const add = this.add; add.call(this); add();",
        "const old = this.stop; this.stop = function () { this.add(); old(); };",
        "var tell = listeners[0]; setTimeout(function () { tell.call(this); });",
        "rows.forEach(function () { return this && this.count; });",
        "_.each(rows, function () { this.count++; }, this);",
        "this.hook(function () { this.count++; });",
        "setTimeout(function () { this.unref(); });",
        "setTimeout(function () { load(function () {}.bind(this)); });",
        "this.listenTo(model, 'change', this.add);",
        "$.proxy(this.add, this);",
        "queue.push(this.add, function () { this.count++; });",
        "table.set('add', A.prototype.add);",
        "this.then(function () { return done.call(this); });",
        "function size() { return this.find().then(function () { this.measure(); }); }",
        "Promise.bind(this).return(rows).reduce(function () { this.count++; }, 0);",
        "throw new SizeError(1, this.add);",
        "schema.pre('save', function () { this.count++; });",
        "wait(this, function () { step(this, function () { this.count++; }); });",
        "this.later(function () { this.later(function () { this.count++; }); });",
        "a.bind(this).then(b).catch(Failure, function () { this.count++; });",
        "bindFunctions.call(this, ['add']); setTimeout(this.add);",
        "this.JSON.parse(a); (function () { this.JSON.parse(b); })();",
    ] {
        assert_eq!(reported(&in_method(body)), [""; 0], "{body}");
    }
}

#[test]
fn the_literal_of_a_component_has_no_unbound_methods() {
    for code in [
        "const a = { computed: { day() { return this.b; }, b() { return show(this.day); } } };",
        "Field.create({ go() { this.b(); }, b() { return <a onClick={this.go} />; } });",
    ] {
        let result = repaired_with(code, &Options::new());
        assert_eq!((result.changes, result.skips), (vec![], vec![]), "{code}");
    }
}
