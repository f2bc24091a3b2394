//! What people really bring works, and the rest is refused without a crash.

use std::fs::File;

use arrowsmith::{Command, ErrorKind, Options};

use crate::project::Project;

/// Runs `command` on a thread whose own stack is tiny.
fn rewrite(command: Command, name: &str, code: &str) -> Result<String, ErrorKind> {
    let options = Options::new().filename(name);
    let work = || arrowsmith::rewrite(command, code, &options);
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(128 << 10);
        let result = builder.spawn_scoped(scope, work).unwrap().join().unwrap();
        result
            .map(|result| result.code)
            .map_err(|error| error.kind())
    })
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn long_chains_and_deep_nests_are_rewritten() {
    for (open, close, depth) in [
        ("", " + 'a'", 20_000),
        ("", ".then(b)", 5_000),
        ("if (a) b; else ", "", 5_000),
        ("a ? b : ", "", 2_000),
        ("[", "]", 2_000),
        ("g({ a: ", " })", 1_000),
    ] {
        let arrow = nest(open, "f(a.map(() => {}))", close, depth);
        let function = nest(open, "f(a.map(function () {}))", close, depth);
        assert!(
            rewrite(Command::Downlevel, "a.js", &arrow).as_ref() == Ok(&function),
            "{open}{close}"
        );
        assert!(
            rewrite(Command::Modernize, "a.js", &function).as_ref() == Ok(&arrow),
            "{open}{close}"
        );
        assert!(
            rewrite(Command::Repair, "a.js", &arrow) == Ok(arrow),
            "{open}{close}"
        );
    }
}

#[test]
fn long_lists_are_not_deep() {
    for item in [
        "a.b.c = true\n",
        "a.b.c(1)\n",
        "a.b.c = `d`\n",
        "a.b.c + 1, ",
    ] {
        let code = item.repeat(40_000) + "a";
        assert!(
            rewrite(Command::Downlevel, "a.js", &code) == Ok(code),
            "{item}"
        );
    }
}

#[test]
fn a_tangled_bundle_still_keeps_what_it_constructs() {
    let mut code = String::from("function make(F) { return new F(); }\nmake(function () {});\n");
    code += "function run(f) { f(); }\nrun(function () {});\n";
    code += &"hub.all = other.all;\n".repeat(2_000);
    for (outer, inner) in (0..40).flat_map(|outer| (0..40).map(move |inner| (outer, inner))) {
        let parameters = String::from_iter((0..inner).map(|it| format!("p{it}, ")));
        let arguments = "0, ".repeat(outer);
        code += &format!("hub.all({arguments}({parameters}get) => new (get())());\n");
    }
    let code = format!("export {{}};\n{code}");
    let result = arrowsmith::modernize(&code, &Options::new()).unwrap();
    assert!(result.code == code.replace("run(function () {})", "run(() => {})"));
    let proven = arrowsmith::modernize(&code, &Options::new().proven_only(true)).unwrap();
    assert!(proven.code == result.code);
}

#[test]
fn nesting_past_the_limits_is_refused() {
    for (name, open, close) in [
        ("a.js", "[", "]"),
        ("a.js", "{", "}"),
        ("a.js", "x=>", ""),
        ("a.js", "!", ""),
        ("a.js", "", "+a"),
        ("a.js", "", "()"),
        ("a.js", "", "``"),
        ("a.js", "`${", "}`"),
        ("a.js", "<a>", "</a>"),
        ("a.js", "new ", ""),
        ("a.js", "if (a); else ", ""),
        ("a.ts", "(", ")"),
        ("a.ts", "", " as T"),
        ("a.ts", "", "!"),
    ] {
        let result = rewrite(Command::Downlevel, name, &nest(open, "a", close, 300_000));
        assert_eq!(result.map(drop), Err(ErrorKind::Limit), "{open}a{close}");
    }
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    let project = Project::new(&[]);
    File::create(project.path("a.js"))
        .unwrap()
        .set_len(1 << 32)
        .unwrap();
    project
        .run("downlevel")
        .exits(2)
        .says("a.js: too large: the limit is 64 MiB");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_memory_cannot_hold_stops_no_other() {
    let project = Project::new(&[("a.js", &"a;".repeat(20_000_000)), ("b.js", "f(() => {});")]);
    let run = project.shell("ulimit -v 600000; exec arrowsmith downlevel --check");
    assert_eq!(
        run.exits(2)
            .says("a.js: too large for the memory available")
            .stdout,
        "b.js\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn dense_files_side_by_side_never_abort_the_run() {
    let dense = "f(a=>b=>c=>this);".repeat(25_000);
    let project = Project::new(&[("a.js", &dense), ("b.js", &dense), ("c.js", "f(() => {});")]);
    for megabytes in [160, 200, 280, 540] {
        let script =
            format!("ulimit -v {megabytes}000; exec arrowsmith downlevel --check --jobs 32");
        let run = project.shell(&script);
        assert!(
            matches!(run.code, Some(1 | 2)),
            "{megabytes}: {}",
            run.stderr
        );
        assert!(
            run.stdout.ends_with("c.js\n"),
            "{megabytes}: {}",
            run.stderr
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_limits_hold_under_a_memory_cap() {
    let project = Project::new(&[
        ("chain.js", &nest("", "f(() => {})", " + 'a'", 20_000)),
        ("deep.js", &nest("x=>", "1", "", 500_000)),
    ]);
    let run = project.shell("ulimit -v 2000000; exec arrowsmith downlevel --check");
    assert_eq!(
        run.exits(2)
            .says("deep.js")
            .says("nested too deeply")
            .stdout,
        "chain.js\n"
    );
}
