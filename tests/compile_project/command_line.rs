//! `compile` on files and folders.

use crate::project::Project;

const MANUAL: &str = include_str!("../../docs/leaving-tsc.md");

#[test]
fn one_file_or_standard_input_goes_to_standard_output() {
    let project = Project::new(&[("a.ts", "\u{feff}let a: string = `x${1}`;")]);
    assert_eq!(
        project.run("compile a.ts").exits(0).stdout,
        "var a = \"x\".concat(1);\n"
    );
    let flagged = project
        .run("compile a.ts --templates plus --always-strict")
        .exits(0);
    assert_eq!(flagged.stdout, "\"use strict\";\nvar a = \"x\" + 1;\n");
    let piped = project.run_with_input("compile - --stdin-filename b.ts", "let b: 1;");
    assert_eq!(piped.exits(0).stdout, "var b;\n");
    assert_eq!(project.names(), ["a.ts"]);
}

#[test]
fn minify_drops_layout_and_all_comments_but_licences() {
    let source = "#!/usr/bin/env node\n/*! licence */\n\n// note\nconst twice = (n) => {\n  return (n + 1) * 2;\n};\n";
    let run = Project::new(&[])
        .run_with_input("compile - --minify", source)
        .exits(0);
    assert_eq!(
        run.stdout,
        "#!/usr/bin/env node\n/*! licence */var twice=function(n){return(n+1)*2};\n"
    );
}

#[test]
fn a_folder_is_mirrored_without_what_is_not_its_code() {
    let names = [
        "a.ts",
        "deep/b.tsx",
        "c.mts",
        "d.cjs",
        "e.d.ts",
        "f.txt",
        ".g/h.ts",
        "node_modules/i.js",
    ];
    let project = Project::new(&names.map(|name| (name, "let a;")));
    // The second run must not take the first one's results for sources.
    for _ in 0..2 {
        project
            .run("compile . --out-dir out")
            .exits(0)
            .says("4 files compiled");
    }
    for name in ["out/a.js", "out/deep/b.js", "out/c.mjs", "out/d.cjs"] {
        assert!(project.read(name).starts_with("var a;\n"), "{name}");
    }
}

#[test]
fn named_files_keep_their_places_among_themselves() {
    let project = Project::new(&[("src/a/index.ts", "1;"), ("src/b/index.ts", "2;")]);
    project
        .run("compile src/a/index.ts ./src/a/index.ts src/b/index.ts -o out")
        .exits(0)
        .says("2 files");
    assert_eq!(
        project.read("out/a/index.js") + &project.read("out/b/index.js"),
        "1;\n2;\n"
    );
}

#[test]
fn a_bad_file_stops_no_other() {
    let deep = "[".repeat(20_000);
    let project = Project::new(&[
        ("s/a.ts", "let = ;"),
        ("s/b.ts", "\n 1n;"),
        ("s/c.ts", "let c;"),
        ("s/d.ts", &deep),
    ]);
    project.write("s/e.ts", [0xFF, 0xFE, 0, 0]);
    let run = project.run("compile s absent.ts notes.txt -o out").exits(2);
    let run = run
        .says("a.ts:1:7: ")
        .says("b.ts:2:2: a BigInt")
        .says("d.ts:1:")
        .says("e.ts: UTF-32");
    run.says("absent.ts: cannot read")
        .says("1 file compiled, 6 failed");
    assert_eq!(project.read("out/c.js"), "var c;\n");
    assert!(!project.path("out/a.js").exists());
}

#[test]
fn no_input_is_overwritten() {
    let files = [
        ("s/a.js", "let a;"),
        ("s/b.ts", "let b;"),
        ("s/b.js", "let mine;"),
        ("s/c.ts", "let c;"),
    ];
    let project = Project::new(&files);
    let run = project.run("compile s --out-dir s/../s").exits(2);
    run.says("a.js: not compiled: its output would overwrite")
        .says("1 file compiled, 3 failed");
    for (name, text) in files {
        assert_eq!(project.read(name), text);
    }
    assert_eq!(project.read("s/c.js"), "var c;\n");
}

#[cfg(unix)]
#[test]
fn no_input_is_overwritten_through_a_link() {
    let project = Project::new(&[("s/a.js", "let a;")]);
    std::os::unix::fs::symlink("s", project.path("out")).unwrap();
    std::os::unix::fs::symlink(".", project.path("s/loop")).unwrap();
    project
        .run("compile s --out-dir out")
        .exits(2)
        .says("0 files compiled, 1 failed");
    assert_eq!(project.read("s/a.js"), "let a;");
}

#[test]
fn two_inputs_never_share_an_output() {
    let project = Project::new(&[("a/x.ts", "1;"), ("b/x.ts", "2;")]);
    project
        .run("compile a b -o out")
        .exits(2)
        .says("is already the output of");
    assert_eq!(project.read("out/x.js"), "1;\n");
}

#[test]
fn bad_usage_says_what_to_do() {
    let project = Project::new(&[
        ("a.ts", ""),
        ("b.ts", ""),
        ("a.d.ts", ""),
        ("empty/notes.txt", ""),
    ]);
    for (args, message) in [
        ("", "<PATH>"),
        (".", "needs --out-dir"),
        ("a.ts b.ts", "needs --out-dir"),
        ("- -o out", "takes no --out-dir"),
        ("a.ts --stdin-filename b.ts", "needs `-`"),
        ("a.ts -p .", "cannot be used with"),
        ("a.d.ts", "a declaration file has no code"),
        ("empty -o out", "found no file"),
        ("a.ts -o b.ts", "cannot write"),
    ] {
        project
            .run(&format!("compile {args}"))
            .exits(2)
            .says(message);
    }
}

#[test]
fn a_warning_has_its_place_and_does_not_fail_the_run() {
    let project = Project::new(&[("a.js", "\nvar a = /./s;")]);
    project
        .run("compile a.js")
        .exits(0)
        .says("a.js:2:9: warning: the `s` flag");
}

#[test]
fn every_flag_is_in_the_manual() {
    let help = Project::new(&[]).run("compile --help").exits(0).stdout;
    let words = help.split(|c: char| c != '-' && !c.is_alphabetic());
    for flag in
        words.filter(|word| word.starts_with("--") && !["--help", "--target"].contains(word))
    {
        assert!(MANUAL.contains(&format!("`{flag}")), "{flag}");
    }
}

#[test]
fn a_byte_that_is_not_utf8_garbles_no_other_and_is_warned_of() {
    for mark in ["", "\u{feff}"] {
        let source = [
            mark.as_bytes(),
            b"f('caf\xe9');\n",
            "f('日本語');\n".as_bytes(),
        ]
        .concat();
        let run = Project::new(&[])
            .run_with_input("compile -", source)
            .exits(0);
        let run = run.says("<stdin>:1:7: warning").says("Windows-1252");
        assert_eq!(run.stdout, "f('café');\nf('日本語');\n");
    }
}
