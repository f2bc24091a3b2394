//! The Rust library's calls on a text and on a folder.

use arrowsmith::{Command, Error, ErrorKind, FileRewrite, Folder, Options, PassName};

use crate::project::{ARROW, ES5, Project};

fn downlevel(folder: &Folder) -> Result<Vec<Result<FileRewrite, Error>>, Error> {
    arrowsmith::rewrite_folder(Command::Downlevel, folder, &Options::new())
}

#[test]
fn a_text_comes_back_with_what_changed() {
    let result = arrowsmith::downlevel(&format!("\u{feff}{ARROW}"), &Options::new()).unwrap();
    assert_eq!(
        (result.changed, result.code),
        (true, format!("\u{feff}{ES5}"))
    );
    let [change] = &result.changes[..] else {
        panic!("{:?}", result.changes)
    };
    assert_eq!(
        (change.pass, change.range.start.line),
        (PassName::Arrows, 3)
    );

    let result = arrowsmith::downlevel(ARROW, &Options::new().skip([PassName::Arrows])).unwrap();
    assert_eq!((result.changed, result.code.as_str()), (false, ARROW));
}

#[test]
fn what_the_parser_could_recover_from_or_panics_on_is_a_syntax_error() {
    for code in [
        "function f(...a) { cutShort();",
        "(~a) => 1",
        "(a) => b / c = d",
        "function f(...a, b) {}",
        "using a",
        "<a:b.c />",
    ] {
        for name in ["a.js", "a.tsx"] {
            let error = arrowsmith::downlevel(code, &Options::new().filename(name)).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Syntax, "{name}: {code}");
        }
    }
}

#[test]
fn wrong_code_that_the_parser_lets_through_is_stopped_by_the_check() {
    for code in ["@decorator a => b", "f((a as T) => a)"] {
        assert!(
            arrowsmith::downlevel(code, &Options::new()).is_err(),
            "{code}"
        );
    }
}

#[test]
fn an_error_has_a_kind_a_path_and_a_place_and_crosses_threads() {
    let error = arrowsmith::repair("\n'é', )", &Options::new().filename("a.ts")).unwrap_err();
    let position = error.position().unwrap();
    assert_eq!(
        (error.kind(), position.line, position.column),
        (ErrorKind::Syntax, 2, 6)
    );
    assert_eq!(error.path().unwrap().to_str(), Some("a.ts"));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.to_string().starts_with("a.ts:2:6: "));
}

#[test]
fn a_folder_is_written_only_when_asked() {
    let project = Project::new(&[("a.js", "var = ;"), ("b.js", ARROW), ("c.js", ARROW)]);
    let folder = Folder::new(project.path("")).exclude("c.js");
    let results = downlevel(&folder).unwrap();
    let [Err(broken), Ok(file)] = &results[..] else {
        panic!("{results:?}")
    };
    assert_eq!(broken.path(), Some(project.path("a.js").as_path()));
    assert_eq!([&file.rewrite.code, &project.read("b.js")], [ES5, ARROW]);

    downlevel(&folder.in_place()).unwrap();
    assert_eq!([project.read("b.js"), project.read("c.js")], [ES5, ARROW]);
}

#[test]
fn an_output_folder_mirrors_the_input_and_is_never_read_as_input() {
    let project = Project::new(&[("src/a/b.js", ARROW), ("src/same.js", ES5)]);
    let folder = Folder::new(project.path("src")).out_dir(project.path("src/out"));
    for _ in 0..2 {
        assert_eq!(downlevel(&folder).unwrap().len(), 2);
    }
    assert_eq!(
        [
            project.read("src/out/a/b.js"),
            project.read("src/out/same.js")
        ],
        [ES5, ES5]
    );
    assert_eq!(project.read("src/a/b.js"), ARROW);
}

#[test]
fn a_folder_that_makes_no_sense_is_an_error() {
    let project = Project::new(&[("src/a.js", ARROW)]);
    let kind = |folder| downlevel(&folder).unwrap_err().kind();
    let source = || Folder::new(project.path("src"));
    assert_eq!(kind(Folder::new(project.path("nowhere"))), ErrorKind::Read);
    assert_eq!(
        kind(source().out_dir(project.path("src/."))),
        ErrorKind::Usage
    );
    assert_eq!(kind(source().exclude("[")), ErrorKind::Usage);
}
