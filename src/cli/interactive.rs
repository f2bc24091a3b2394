//! `--interactive`: shows each file's diff, and asks before writing it.

use std::io::{self, IsTerminal};
use std::mem;

use super::console::Console;
use super::view::Entry;
use crate::apply::Pending;
use crate::report::frame::printable;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
    All,
    Quit,
}

/// Children come before their parents, and files that can only change together get one question.
pub(super) fn review(pending: &mut Pending<Entry>, console: &mut Console) {
    let mut answer = Answer::No;
    pending.plan.write_chosen(|files| {
        for &(edit, _) in files.iter().filter(|_| answer != Answer::Quit) {
            let entry = &mut pending.reports[edit];
            console.err(&mem::take(&mut entry.err));
            if answer != Answer::All {
                console.out(&entry.out);
            }
        }
        if matches!(answer, Answer::Yes | Answer::No) {
            let names = Vec::from_iter(files.iter().map(|(_, path)| path.to_string_lossy()));
            answer = ask(console, &printable(&names.join(" and ")));
        }
        matches!(answer, Answer::Yes | Answer::All)
    });
    pending.reports.iter_mut().for_each(|it| it.out.clear());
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
