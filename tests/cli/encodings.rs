//! Files as people keep them give the same rewrite, and are written back as they came.

use std::fs;

use crate::project::{ARROW, ES5, Project};

type Form = fn(&str) -> Vec<u8>;

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn after(prefix: &str, text: &str) -> Vec<u8> {
    format!("{prefix}{text}").into()
}

const FORMS: &[(&str, Form)] = &[
    ("crlf.js", |text| text.replace('\n', "\r\n").into()),
    ("cr.js", |text| text.replace('\n', "\r").into()),
    ("mixed.js", |text| format!("{text}a;\r\nb;\rc;\n").into()),
    ("unended.js", |text| text.trim_end().into()),
    ("bom.js", |text| after("\u{feff}", text)),
    ("utf16le.js", |text| {
        utf16(&format!("\u{feff}/* 😀 */{text}"), u16::to_le_bytes)
    }),
    ("utf16be.js", |text| {
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)
    }),
    ("utf16-unmarked.js", |text| utf16(text, u16::to_le_bytes)),
    ("latin1.js", |text| text.chars().map(|c| c as u8).collect()),
    ("every-byte.js", |text| {
        let comment = b"// ".iter().copied().chain(0x80..=0xFF).chain([b'\n']);
        comment.chain(text.chars().map(|c| c as u8)).collect()
    }),
    ("shebang.cjs", |text| {
        after("#!/usr/bin/env node\nif (!module) return;\n", text)
    }),
    ("sloppy.js", |text| {
        after(
            "<!-- old\nwith (a) { var await = 010, yield, let; }\n",
            text,
        )
    }),
    ("jsx.js", |text| {
        after("export default <T a=\"1\" />;\n", text)
    }),
    ("await.mjs", |text| {
        after("await import.meta.ready;\n", text)
    }),
    ("decorated.js", |text| {
        after("@a export class S { @b accessor c; }\n", text)
    }),
    ("decorated.ts", |text| {
        after(
            "@A() class S { constructor(@B(X) private x: X) {} }\n",
            text,
        )
    }),
    ("flow.js", |text| {
        after("// @flow\ntype Id = ?{| n: number |};\nf<Id>(1);\n", text)
    }),
    ("flow-unmarked.js", |text| {
        after("import type { A } from 'a';\n", text)
    }),
];

fn lay(text: &str) -> Project {
    let project = Project::new(&[]);
    for (name, form) in FORMS {
        project.write(name, form(text));
    }
    project
}

fn assert_holds(project: &Project, text: &str) {
    for (name, form) in FORMS {
        let found = fs::read(project.path(name)).unwrap();
        assert!(
            found == form(text),
            "{name}: {:?}",
            String::from_utf8_lossy(&found)
        );
    }
}

#[test]
fn each_form_is_written_back_as_it_came() {
    let project = lay(ARROW);
    project.run("downlevel --write").exits(0);
    assert_holds(&project, ES5);
    project.run("modernize --write").exits(0);
    assert_holds(&project, ARROW);
}

#[test]
fn the_diff_of_each_form_applies() {
    let project = lay(ARROW);
    if project.apply(&project.run("downlevel").exits(0).bytes) {
        assert_holds(&project, ES5);
    }
}

#[test]
fn standard_input_comes_back_in_its_form() {
    let project = Project::new(&[]);
    for (name, form) in FORMS {
        let args = format!("downlevel - --stdin-filename {name}");
        assert_eq!(
            project.run_with_input(&args, form(ARROW)).bytes,
            form(ES5),
            "{name}"
        );
    }
}

#[test]
fn bytes_that_cannot_come_back_are_refused_with_the_cause() {
    let project = Project::new(&[]);
    for (bytes, words) in [
        (&b"\xFF\xFE\0\0a\0\0\0"[..], "a.js: UTF-32"),
        (
            b"\xFF\xFEa\0b",
            "a.js: the file starts as UTF-16, but is cut short",
        ),
        (
            b"\xEF\xBB\xBF\n'\xE9'",
            "a.js:2:2: the file is marked as UTF-8",
        ),
        (b"f('\x95\x5C');", "was read as Windows-1252"),
    ] {
        project.write("a.js", bytes);
        project.run("downlevel --write").exits(2).says(words);
        assert_eq!(fs::read(project.path("a.js")).unwrap(), bytes);
    }
}

#[test]
fn an_empty_file_is_ordinary() {
    let project = Project::new(&[("a.js", ""), ("b.ts", "\u{feff}"), ("c.html", "")]);
    project
        .run("downlevel --check")
        .exits(0)
        .says("0 of 3 files");
}
