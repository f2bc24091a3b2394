//! The command line, as a function.

mod advice;
mod args;
mod choices;
mod compile;
mod console;
mod es5_tools;
mod interactive;
mod patch_root;
mod reporter;
mod rewrite;
mod view;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::sync::{Once, mpsc};
use std::thread;
use std::time::Duration;

use arrowsmith_transforms::Command;
use clap::{ColorChoice, CommandFactory, Parser};

use self::args::{Action, Cli, OwnArgs};
use self::console::{Console, EXIT_ERROR, EXIT_INTERRUPTED};
use crate::apply::interrupt::interrupt;
use crate::{files, guard, memory};

/// Does what the `arrowsmith` command does, and returns its exit code. As in
/// [`std::env::args_os`], the first argument is the name of the program.
///
/// It takes over the process: it uses the standard streams, sets a panic hook, and ends the
/// process on Ctrl-C once no write is half done.
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let cli = match Cli::try_parse_from(args.into_iter().map(Into::into)) {
        Ok(cli) => cli,
        Err(error) => {
            let _ = error.print();
            return if error.use_stderr() { EXIT_ERROR } else { 0 };
        }
    };
    prepare_process();
    match cli.action {
        Action::Modernize {
            shared,
            modernize,
            arrows,
            layout,
        } => {
            let own = OwnArgs {
                modernize,
                arrows,
                layout,
                ..OwnArgs::default()
            };
            rewrite::run(Command::Modernize, &shared, &own)
        }
        Action::Downlevel(shared) => rewrite::run(Command::Downlevel, &shared, &OwnArgs::default()),
        Action::Repair {
            shared,
            arrows,
            layout,
            repair,
        } => {
            let own = OwnArgs {
                arrows,
                layout,
                repair,
                ..OwnArgs::default()
            };
            rewrite::run(Command::Repair, &shared, &own)
        }
        Action::Compile(args) => compile::run(args),
        Action::Passes => print(list_passes().as_bytes()),
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "arrowsmith", &mut script);
            print(&script)
        }
    }
}

fn prepare_process() {
    static PREPARED: Once = Once::new();
    PREPARED.call_once(|| {
        guard::silence_caught_panics();
        if !memory::has_room_for_thread(0) {
            // The handler has a thread of its own.
            return;
        }
        // This replaces the handlers of a host such as Node.js, which would end the process at once.
        // If it fails, an interrupt is no worse than a kill.
        let _ = ctrlc::set_handler(|| interrupt(exit_interrupted));
    });
}

fn exit_interrupted(files_changed: Option<isize>) {
    let (said, is_said) = mpsc::channel();
    // Standard error may be a full pipe, which must not keep the process alive.
    let _ = thread::Builder::new().spawn(move || {
        if io::stderr().is_terminal() {
            // The cursor is behind a question or the progress bar.
            let _ = writeln!(io::stderr());
        }
        if let Some(count) = files_changed {
            let noun = if count == 1 { "file" } else { "files" };
            let advice = "The others are as they were: run again to go on.";
            let _ = writeln!(
                io::stderr(),
                "Interrupted after {count} {noun} changed. {advice}"
            );
        }
        let _ = said.send(());
    });
    let _ = is_said.recv_timeout(Duration::from_secs(1));
    files::write::exit_between_writes(EXIT_INTERRUPTED.into())
}

fn list_passes() -> String {
    let mut text = String::new();
    for command in Command::ALL {
        text += &format!("{}\n", command.name());
        for pass in command.all_passes() {
            let note = if pass.is_optional() {
                " (needs --with)"
            } else {
                ""
            };
            text += &format!("  {:<19}{}{note}\n", pass.name(), pass.summary());
        }
    }
    text
}

fn print(bytes: &[u8]) -> u8 {
    let mut console = Console::new(ColorChoice::Never);
    console.out(bytes);
    console.finish(0)
}
