//! `--interactive`: shows each file's diff, and asks before writing it.

use std::io::{self, IsTerminal};

use super::console::Console;
use super::reporter::Reporter;
use super::view::{Entry, Mode};
use crate::codemod::drafts::Draft;
use crate::codemod::pipeline::Job;
use crate::error::Error;
use crate::files::screen::Screen;
use crate::files::{read, write};
use crate::report::frame::printable;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
    All,
    Quit,
}

/// Takes the files one at a time, and reads each just before it is shown.
pub(super) fn review(
    job: Job<'_>,
    files: impl Iterator<Item = Result<Draft, Error>>,
    screen: &Screen,
    reporter: &mut Reporter<'_>,
) {
    let mut answer = Answer::No;
    for found in files {
        let entry = found.and_then(|draft| review_file(job, &draft, screen, reporter, &mut answer));
        if reporter.add(entry).is_break() || answer == Answer::Quit {
            break;
        }
    }
}

fn review_file(
    job: Job<'_>,
    draft: &Draft,
    screen: &Screen,
    reporter: &mut Reporter<'_>,
    answer: &mut Answer,
) -> Result<Entry, Error> {
    let file = &draft.file;
    let contents = read::read(&file.path)?;
    if screen.passes_over(&file.path, &contents.bytes) {
        return Ok(Entry::default());
    }
    let document = draft.document(job, &contents.bytes)?;
    if !document.is_changed() {
        return reporter.view.entry(&document);
    }
    let mut preview = reporter.view;
    preview.mode = Mode::Diff;
    let Entry {
        out: diff,
        err: frames,
        mut summary,
    } = preview.entry(&document)?;
    reporter.console.err(&frames);
    if *answer != Answer::All {
        reporter.console.out(&diff);
        *answer = ask(&reporter.console, &printable(&file.path.to_string_lossy()));
    }
    if matches!(answer, Answer::Yes | Answer::All) {
        write::replace(&file.path, &contents, &document.new_bytes()?)?;
    } else {
        summary.changed = 0;
        summary.changes.clear();
        summary.changed_folders.clear();
        summary.has_new_arrows = false;
    }
    Ok(Entry {
        out: Vec::new(),
        err: String::new(),
        summary,
    })
}

/// Asks until it understands. The end of input is "quit".
fn ask(console: &Console, name: &str) -> Answer {
    loop {
        console.err(&format!("Write {name}? [y]es, [n]o, [a]ll, [q]uit: "));
        let mut line = String::new();
        let has_ended = !matches!(io::stdin().read_line(&mut line), Ok(1..));
        if has_ended || !io::stdin().is_terminal() {
            console.err("\n");
        }
        match line.trim().to_ascii_lowercase().as_str() {
            _ if has_ended => return Answer::Quit,
            "y" | "yes" => return Answer::Yes,
            "n" | "no" => return Answer::No,
            "a" | "all" => return Answer::All,
            "q" | "quit" => return Answer::Quit,
            _ => {}
        }
    }
}
