//! The counts that end a run: changes by pass, and the sites and files that were left by reason.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use arrowsmith_transforms::{PassName, Reason};

use super::frame::printable;
use super::unseen::{BlindSite, blind_sites};
use crate::codemod::document::Document;
use crate::error::{Error, ErrorKind};
use crate::files::screen::PassedOver;

#[derive(Default)]
pub(crate) struct Summary {
    pub files: usize,
    pub changed: usize,
    pub failed: usize,
    /// Of the files that failed, those that do not parse.
    pub unparsed: usize,
    /// The findings of `repair` that have no fix.
    pub unfixed: usize,
    pub has_new_arrows: bool,
    pub changes: BTreeMap<PassName, usize>,
    pub skips: BTreeMap<Reason, usize>,
    pub changed_folders: BTreeSet<PathBuf>,
    /// Changed files that look like a copy of a library, with what gives each away.
    pub copied_libraries: Vec<(PathBuf, String)>,
    /// The new classes that a package's users can get at: the file, and the name.
    pub published_classes: Vec<(PathBuf, String)>,
    pub blind_sites: Vec<BlindSite>,
    /// Files that stay because another does, with that one.
    pub held_back: Vec<(PathBuf, PathBuf)>,
    /// These are not among the `files`.
    pub passed_over: BTreeMap<PathBuf, PassedOver>,
}

impl Summary {
    /// The counts for one file.
    pub fn of(document: &Document<'_>) -> Self {
        let outcome = &document.outcome;
        let folder = document.path.parent().filter(|_| document.is_changed());
        let mut summary = Self {
            files: 1,
            changed: document.is_changed().into(),
            unfixed: outcome
                .log
                .skips
                .iter()
                .filter(|it| it.note.is_some())
                .count(),
            has_new_arrows: outcome.patches.iter().any(|it| it.text.contains("=>")),
            changed_folders: folder.map(Path::to_owned).into_iter().collect(),
            published_classes: Vec::from_iter(
                outcome
                    .published
                    .iter()
                    .map(|it| (document.path.to_owned(), it.clone())),
            ),
            blind_sites: blind_sites(document),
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
    pub fn of_failure(error: &Error) -> Self {
        Self {
            files: 1,
            failed: 1,
            unparsed: (error.kind() == ErrorKind::Syntax).into(),
            ..Self::default()
        }
    }

    /// Makes them the counts for a file that stays after all.
    pub fn drop_changes(&mut self) {
        (self.changed, self.has_new_arrows) = (0, false);
        self.changes.clear();
        self.changed_folders.clear();
        self.copied_libraries.clear();
        self.published_classes.clear();
    }

    pub fn add(&mut self, other: Self) {
        self.files += other.files;
        self.changed += other.changed;
        self.failed += other.failed;
        self.unparsed += other.unparsed;
        self.unfixed += other.unfixed;
        self.has_new_arrows |= other.has_new_arrows;
        self.changed_folders.extend(other.changed_folders);
        self.copied_libraries.extend(other.copied_libraries);
        self.held_back.extend(other.held_back);
        self.published_classes.extend(other.published_classes);
        self.blind_sites.extend(other.blind_sites);
        add_to(&mut self.changes, other.changes);
        add_to(&mut self.skips, other.skips);
    }

    /// The changes and the skips, each under the name that users see.
    pub fn by_name(&self) -> [Vec<(&'static str, usize)>; 2] {
        let changes = self.changes.iter().map(|(pass, &n)| (pass.name(), n));
        let skips = self.skips.iter().map(|(reason, &n)| (reason.code(), n));
        [changes.collect(), skips.collect()]
    }

    /// How many files were passed over, for each reason.
    pub fn passed_over_counts(&self) -> BTreeMap<PassedOver, usize> {
        let mut counts = BTreeMap::new();
        add_to(&mut counts, self.passed_over.values().map(|&why| (why, 1)));
        counts
    }

    /// A few lines for a person. `applied` says whether the changes were made or only proposed.
    pub fn render(&self, applied: bool, settings_file: Option<&Path>) -> String {
        let [changes, _] = self.by_name();
        let left_alone = |is_right: bool, remark: &str| {
            let skips = (self.skips.iter()).filter(|(it, _)| is_right_as_it_is(**it) == is_right);
            let line = tally("left alone", skips.map(|(it, &n)| (it.code(), n)).collect());
            line.replace('\n', &format!(" ({remark})\n"))
        };
        let mut files = self.passed_over_counts();
        let templates = files
            .remove(&PassedOver::Template)
            .map(|count| match count {
                1 => ("template with a script", count),
                _ => ("templates with scripts", count),
            });
        let files = files.into_iter().map(|(why, count)| (why.code(), count));
        let settings = settings_file.map(|path| printable(&path.to_string_lossy()));
        self.headline(applied)
            + &tally("changes", changes)
            + &left_alone(true, "right as it is")
            + &left_alone(false, "you can act on this")
            + &tally("files passed over", files.collect())
            + &tally("not rewritten", Vec::from_iter(templates))
            + &settings.map_or(String::new(), |path| format!("  settings: {path}\n"))
    }

    fn headline(&self, applied: bool) -> String {
        if self.files == 0 {
            let what = if self.passed_over.is_empty() {
                "found"
            } else {
                "taken"
            };
            return format!("No source files {what}.\n");
        }
        let noun = if self.files == 1 { "file" } else { "files" };
        let verb = if applied { "changed" } else { "would change" };
        let mut text = format!("{} of {} {noun} {verb}", self.changed, self.files);
        if self.failed > 0 {
            text += &format!(", {} failed", self.failed);
        }
        text + ".\n"
    }
}

/// Whether the old form is what the code needs. Its advice, if it has any, is then another design.
fn is_right_as_it_is(reason: Reason) -> bool {
    use Reason::*;
    let needs_a_function = matches!(
        reason,
        OwnThis | OwnNewTarget | ThisParameter | Generator | Method | PrototypeMethod | NameInUse
    );
    let is_used_as_it_is = matches!(reason, Constructed | KeptCallee | Inspected | NotADefault);
    needs_a_function || is_used_as_it_is || reason.advice().is_none() && !has_remedy(reason)
}

/// For a reason without advice of its own: whether dealing with something else removes it.
fn has_remedy(reason: Reason) -> bool {
    matches!(reason, Reason::HandedOver | Reason::SharedKeyword)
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
