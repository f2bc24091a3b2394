//! What is said about one file, in the format that was chosen.

use std::path::PathBuf;

use super::args::Format;
use super::patch_root::PatchRoot;
use crate::apply::plan::Fate;
use crate::codemod::document::Document;
use crate::codemod::pipeline::Job;
use crate::error::Error;
use crate::files::screen::copied::sign_of_a_copy;
use crate::report::diff::{self, DiffStyle};
use crate::report::summary::Summary;
use crate::report::{frame, github, human, json};

/// What a run does with a rewrite.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Diff,
    Check,
    Write,
    /// Code in, code out.
    Filter,
}

/// All that is said about one file. The workers make these; the reporter prints them in order.
pub(super) struct Entry {
    pub path: PathBuf,
    pub out: Vec<u8>,
    pub json: Option<json::FileEntry>,
    pub err: String,
    pub summary: Summary,
}

/// The choices that shape an [`Entry`] and the summary.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub job: Job<'a>,
    pub mode: Mode,
    pub explain: bool,
    pub patch_root: &'a PatchRoot,
    /// Whether it is `modernize`, and the user has shown no sign of knowing its optional passes.
    pub is_plain_modernize: bool,
    /// Whether to warn of changes to what looks like someone else's code.
    pub spares_others: bool,
    pub format: Format,
    pub diff: DiffStyle,
    pub color_err: bool,
}

impl View<'_> {
    pub fn entry(self, document: &Document<'_>) -> Result<Entry, Error> {
        let changed = document.is_changed();
        let name_in_diff = || self.patch_root.name_of(document.path);
        let out = match (self.format, self.mode) {
            (Format::Human, Mode::Diff) if changed => {
                diff::unified(document, &name_in_diff(), self.diff)?
            }
            (Format::Human, Mode::Check) if changed => {
                format!("{}\n", frame::printable(&document.path.to_string_lossy())).into()
            }
            (Format::Human, Mode::Filter) => document.new_bytes()?.into_owned(),
            (Format::Github, _) => github::sites(document, self.explain).into(),
            (Format::Human | Format::Json, _) => Vec::new(),
        };
        let json = match (self.format, self.mode) {
            (Format::Json, Mode::Diff) if changed => {
                let decoded = str::from_utf8(document.bytes).is_err();
                let style = DiffStyle {
                    color: false,
                    decoded,
                };
                let diff = diff::unified(document, &name_in_diff(), style)?;
                json::file(document, Some(String::from_utf8_lossy(&diff).into()), None)
            }
            (Format::Json, Mode::Filter) => {
                let code = document.outcome.code.as_deref().unwrap_or(&document.text);
                json::file(
                    document,
                    None,
                    Some([document.encoding.mark(), code].concat()),
                )
            }
            (Format::Json, _) => json::file(document, None, None),
            (Format::Human | Format::Github, _) => None,
        };
        let err = match self.format {
            Format::Human => human::frames(document, self.explain, self.color_err),
            Format::Json | Format::Github => String::new(),
        };
        let (path, mut summary) = (document.path.to_owned(), Summary::of(document));
        if changed && self.spares_others && self.mode != Mode::Filter {
            let sign = sign_of_a_copy(&path, &document.text);
            (summary.copied_libraries).extend(sign.map(|sign| (path.clone(), sign)));
        }
        Ok(Entry {
            path,
            out,
            json,
            err,
            summary,
        })
    }

    pub fn failure(self, error: &Error) -> Entry {
        Entry {
            path: error.path().map(PathBuf::from).unwrap_or_default(),
            out: match self.format {
                Format::Github => github::error(error).into(),
                Format::Human | Format::Json => Vec::new(),
            },
            json: (self.format == Format::Json).then(|| json::error(error)),
            err: frame::error(error, self.color_err),
            summary: Summary::of_failure(error),
        }
    }
}

impl Entry {
    /// The entry as it is once the file has met its `fate`.
    pub fn after(mut self, fate: Fate) -> Self {
        match fate {
            Fate::Done => return self,
            Fate::Left => {}
            Fate::HeldBack(child) => self.summary.held_back.push((self.path.clone(), child)),
        }
        self.out.clear();
        self.json.iter_mut().for_each(json::FileEntry::drop_changes);
        self.summary.drop_changes();
        self
    }
}
