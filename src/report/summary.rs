//! The counts that end a run: changes by pass, and what was left by reason.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use arrowsmith_transforms::{PassName, Reason};

use crate::codemod::pipeline::Outcome;

#[derive(Default)]
pub(crate) struct Summary {
    pub files: usize,
    pub changed: usize,
    pub failed: usize,
    pub changes: BTreeMap<PassName, usize>,
    pub skips: BTreeMap<Reason, usize>,
}

impl Summary {
    /// The counts for one file.
    pub fn of(outcome: &Outcome) -> Self {
        let mut summary = Self {
            files: 1,
            changed: outcome.code.is_some().into(),
            ..Self::default()
        };
        add_to(
            &mut summary.changes,
            outcome.log.changes.iter().map(|change| (change.pass, 1)),
        );
        add_to(
            &mut summary.skips,
            outcome.log.skips.iter().map(|skip| (skip.reason, 1)),
        );
        summary
    }

    /// The counts for one file that failed.
    pub fn of_failure() -> Self {
        Self {
            files: 1,
            failed: 1,
            ..Self::default()
        }
    }

    pub fn add(&mut self, other: Self) {
        self.files += other.files;
        self.changed += other.changed;
        self.failed += other.failed;
        add_to(&mut self.changes, other.changes);
        add_to(&mut self.skips, other.skips);
    }

    /// The changes and the skips, each under the name that users see.
    pub fn by_name(&self) -> [Vec<(&'static str, usize)>; 2] {
        let changes = self.changes.iter().map(|(pass, &n)| (pass.name(), n));
        let skips = self.skips.iter().map(|(reason, &n)| (reason.code(), n));
        [changes.collect(), skips.collect()]
    }

    /// A few lines for a person. `applied` says whether the changes were made or only proposed.
    pub fn render(&self, applied: bool) -> String {
        if self.files == 0 {
            return "No source files found.\n".to_owned();
        }
        let noun = if self.files == 1 { "file" } else { "files" };
        let verb = if applied { "changed" } else { "would change" };
        let mut text = format!("{} of {} {noun} {verb}", self.changed, self.files);
        if self.failed > 0 {
            text += &format!(", {} failed", self.failed);
        }
        let [changes, skips] = self.by_name();
        text + ".\n" + &tally("changes", changes) + &tally("left alone", skips)
    }
}

fn add_to<K: Ord>(totals: &mut BTreeMap<K, usize>, counts: impl IntoIterator<Item = (K, usize)>) {
    for (key, count) in counts {
        *totals.entry(key).or_default() += count;
    }
}

/// A line such as `  changes: 3 callbacks, 1 bind`, or nothing.
fn tally(label: &str, mut counts: Vec<(&str, usize)>) -> String {
    if counts.is_empty() {
        return String::new();
    }
    counts.sort_by_key(|&(_, count)| Reverse(count));
    let parts = Vec::from_iter(counts.iter().map(|(name, count)| format!("{count} {name}")));
    format!("  {label}: {}\n", parts.join(", "))
}
