//! What is said of `--verify`: its progress, how it ended, and the files that it put back.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::frame::{self, file_heading, printable};
use crate::apply::verify::command::Failure;
use crate::apply::verify::originals::Leftover;
use crate::apply::verify::{Culprit, Ending, Progress, Verification};
use crate::files::exclude::glob_for;
use crate::files::paths::{real_folder_of, relative};

/// How many lines of output are shown for a file that is put back, and for a command that is at fault.
const LINES_FOR_FILE: usize = 12;
const LINES_FOR_COMMAND: usize = 30;
/// Of each stack trace.
const MOST_FRAMES: usize = 2;

/// A [`Verification`], and where the `exclude` for its culprits goes.
#[derive(Clone, Copy)]
pub(crate) struct Report<'a> {
    pub verification: &'a Verification,
    pub settings_file: &'a Path,
}

/// The start or the end of a line.
pub(crate) fn progress(progress: &Progress<'_>) -> String {
    match progress {
        Progress::Started { run: 1, .. } => "Verifying, run 1, on the untouched code: ".to_owned(),
        Progress::Started { run, changed, of } => {
            format!("Verifying, run {run}, with {changed} of {of} changed: ")
        }
        Progress::Ended(None) => "passed\n".to_owned(),
        Progress::Ended(Some(failure)) => format!("{}\n", failure.how),
    }
}

pub(crate) fn leftover(leftover: &Leftover) -> String {
    let word = |path: &Path| printable(&shell_word(&Path::new(".").join(path).to_string_lossy()));
    let (copies, root) = (leftover.copies.join("."), &leftover.root);
    format!(
        "warning: an earlier run with --verify did not finish, and may have left code that was never \
         verified.\n  files that differ from their originals: {}\n  \
         To get the originals back: cp -R {} {}\n  To keep the files as they are: rm -r {}\n",
        leftover.changed,
        word(&copies),
        word(root),
        word(&leftover.run),
    )
}

impl Report<'_> {
    pub fn human(self) -> String {
        let verification = self.verification;
        let mut text = String::from_iter(verification.culprits.iter().map(put_back));
        let globs = Vec::from_iter(
            self.put_back()
                .map(|(_, it)| json!(self.glob(it)).to_string()),
        );
        if !globs.is_empty() {
            text += &format!(
                "To keep later runs from these files, add this to {}:\n  \"exclude\": [{}]\n",
                name(self.settings_file),
                printable(&globs.join(", ")),
            );
        }
        for path in &verification.edited {
            let words = "was edited during the run, and stays so, on top of the new code";
            text += &format!("warning: {} {words}.\n", name(path));
        }
        text += &self.ending();
        let originals = verification.originals.as_deref().map(name);
        text.extend(originals.map(|it| format!("The originals are in {it}.\n")));
        text
    }

    fn ending(self) -> String {
        let (command, runs) = (
            printable(&self.verification.command),
            self.verification.runs,
        );
        let with_output = |line: String, failure| line + &output(failure, LINES_FOR_COMMAND);
        match &self.verification.ending {
            Ending::Passed => format!("Verified: `{command}` passes (runs: {runs}).\n"),
            Ending::FailsUntouched(failure) => with_output(
                format!(
                    "error: `{command}` {} on the untouched code, so no file was changed.\n",
                    failure.how
                ),
                failure,
            ),
            Ending::Flaky(failure) => with_output(
                format!(
                    "warning: `{command}` is flaky: on the same code it both passed and {}. The \
                     search stopped there, and only changes with which it has passed are kept.\n",
                    failure.how
                ),
                failure,
            ),
            Ending::Broken(failure) => with_output(
                format!(
                    "error: `{command}` {}, though all is put back that can be.\n",
                    failure.how
                ),
                failure,
            ),
            Ending::Interrupted => "Interrupted. What was not verified is put back.\n".to_owned(),
            Ending::Aborted(error) => format!("error: {}", frame::error(error, false)),
        }
    }

    pub fn json(self) -> Value {
        let verification = self.verification;
        let (result, output) = match &verification.ending {
            Ending::Passed => ("passed", None),
            Ending::FailsUntouched(it) => ("fails-untouched", Some(it.output.clone())),
            Ending::Flaky(it) => ("flaky", Some(it.output.clone())),
            Ending::Broken(it) => ("failed", Some(it.output.clone())),
            Ending::Interrupted => ("interrupted", None),
            Ending::Aborted(error) => ("error", Some(error.to_string())),
        };
        let put_back = self.put_back().map(|(culprit, path)| {
            let others = culprit.paths.iter().filter(|it| *it != path);
            json!({
                "path": path.to_string_lossy(),
                "with": Vec::from_iter(others.map(|it| it.to_string_lossy())),
                "failure": culprit.failure.how,
                "output": culprit.failure.output,
                "exclude": self.glob(path),
            })
        });
        json!({
            "command": verification.command,
            "runs": verification.runs,
            "result": result,
            "output": output,
            "putBack": Vec::from_iter(put_back),
            "edited": Vec::from_iter(verification.edited.iter().map(|it| it.to_string_lossy())),
        })
    }

    fn put_back(&self) -> impl Iterator<Item = (&Culprit, &PathBuf)> {
        let culprits = self.verification.culprits.iter();
        culprits.flat_map(|culprit| culprit.paths.iter().map(move |path| (culprit, path)))
    }

    fn glob(self, path: &Path) -> String {
        let file = real_folder_of(path).join(path.file_name().unwrap_or_default());
        glob_for(&relative(&real_folder_of(self.settings_file), &file))
    }
}

fn put_back(culprit: &Culprit) -> String {
    let names = Vec::from_iter(culprit.paths.iter().map(|it| name(it))).join(" and ");
    let subject = match culprit.paths.len() {
        1 => "its change",
        _ => "their changes together",
    };
    let failure = &culprit.failure;
    format!(
        "{names}: put back: with {subject}, the command {}\n",
        failure.how
    ) + &output(failure, LINES_FOR_FILE)
}

/// The last lines that say something, each behind a bar so that CI takes none for a command.
fn output(failure: &Failure, most_lines: usize) -> String {
    let (mut lines, mut frames) = (Vec::new(), 0);
    for line in failure.output.lines().map(str::trim_end) {
        // A stack trace would push out the message above it. Node.js quotes one that is a property.
        let is_frame = line
            .trim_start_matches([' ', '\t', '\''])
            .starts_with("at ");
        frames = if is_frame { frames + 1 } else { 0 };
        lines.extend((!line.is_empty() && frames <= MOST_FRAMES).then_some(line));
    }
    let last = &lines[lines.len().saturating_sub(most_lines)..];
    let quoted = |line: &&str| format!("  | {}\n", printable(&line.replace('\t', "    ")));
    last.iter().map(quoted).collect()
}

fn name(path: &Path) -> String {
    file_heading(&path.to_string_lossy())
}

fn shell_word(text: &str) -> String {
    match text
        .chars()
        .all(|c| c.is_alphanumeric() || "./_-".contains(c))
    {
        true => text.to_owned(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
