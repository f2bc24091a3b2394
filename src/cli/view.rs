//! What is said about one file, in the format that was chosen.

use super::args::Format;
use super::patch_root::PatchRoot;
use crate::codemod::document::Document;
use crate::codemod::pipeline::Job;
use crate::error::Error;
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
#[derive(Default)]
pub(super) struct Entry {
    pub out: Vec<u8>,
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
            (Format::Human, _) => Vec::new(),
            (Format::Github, _) => github::sites(document, self.explain).into(),
            (Format::Json, Mode::Diff) if changed => {
                let decoded = str::from_utf8(document.bytes).is_err();
                let style = DiffStyle {
                    color: false,
                    decoded,
                };
                let diff = diff::unified(document, &name_in_diff(), style)?;
                json::file(document, Some(&String::from_utf8_lossy(&diff)), None).into()
            }
            (Format::Json, Mode::Filter) => {
                let code = document.outcome.code.as_deref().unwrap_or(&document.text);
                let code = [document.encoding.mark(), code].concat();
                json::file(document, None, Some(&code)).into()
            }
            (Format::Json, _) => json::file(document, None, None).into(),
        };
        let err = match self.format {
            Format::Human => human::frames(document, self.explain, self.color_err),
            Format::Json | Format::Github => String::new(),
        };
        Ok(Entry {
            out,
            err,
            summary: Summary::of(document),
        })
    }

    pub fn failure(self, error: &Error) -> Entry {
        let out = match self.format {
            Format::Human => Vec::new(),
            Format::Json => json::error(error).into(),
            Format::Github => github::error(error).into(),
        };
        Entry {
            out,
            err: frame::error(error, self.color_err),
            summary: Summary::of_failure(error),
        }
    }
}
