//! One text from start to end: parse, run the passes, splice, and check the result.

use std::mem;
use std::ops::Range;
use std::sync::Arc;

use arrowsmith_transforms::linking::Findings;
use arrowsmith_transforms::{Command, Log, Reason, Settings, Source, downlevel, modernize, repair};
use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use super::scripts::{Parsed, blocks_of, parse_script};
use super::verdicts::{Cause, Verdicts};
use crate::codemod::check::{Patched, check_patched};
use crate::codemod::splice::{self, Patch};
use crate::error::{Error, ErrorKind};
use crate::guard::guarded;
use crate::memory;
use crate::parallel::lock;
use crate::position::START;
use crate::project::layout::Layout;
use crate::source::component::with_top_level_exported;
use crate::source::dialect::{Dialect, FileKind, Goal, Language, Markup};
use crate::source::embedded::markup_around_scripts;
use crate::source::ignore_comments::{self, Protected};
use crate::source::limits;
use crate::source::page_names::PageNames;
use crate::source::template_tags::QuotedTag;
use std::sync::Mutex;

/// What to do to each text.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub command: Command,
    pub settings: &'a Settings,
    pub layout: &'a Layout,
}

/// A checked rewrite of one text. All places are in that text, also for code within markup.
#[derive(Default)]
pub(crate) struct Outcome {
    /// The new text, if it differs.
    pub code: Option<String>,
    pub patches: Vec<Patch>,
    /// In the order of the text.
    pub log: Log,
    /// By the index of a skip, its cause in another script.
    pub causes: FxHashMap<usize, Arc<Cause>>,
    /// The names of the new classes that a package's users can get at.
    pub published: Vec<String>,
}

impl Job<'_> {
    /// Rewrites `text` with what a link has found, and points its skips at their causes.
    pub fn run_linked(
        self,
        text: &str,
        kind: FileKind,
        verdicts: &Verdicts,
        tree: Option<Parsed>,
    ) -> Result<Outcome, Error> {
        if verdicts.is_too_large {
            return Err(memory::too_large_to_link());
        }
        let mut outcome = self.run(text, kind, &verdicts.findings, tree)?;
        for (index, skip) in outcome.log.skips.iter().enumerate() {
            let place = outcome
                .log
                .causes_elsewhere
                .get(&(skip.cause.lo, skip.reason));
            outcome.causes.extend(
                place
                    .and_then(|it| verdicts.causes.get(it))
                    .map(|it| (index, Arc::clone(it))),
            );
        }
        Ok(outcome)
    }

    /// Rewrites `text`, which has no byte-order mark. A script without findings is looked at alone.
    pub fn run(
        self,
        text: &str,
        kind: FileKind,
        findings: &[Findings],
        tree: Option<Parsed>,
    ) -> Result<Outcome, Error> {
        limits::check_size(text.len() as u64)?;
        let (has_markers, tree) = (ignore_comments::may_occur_in(text), Mutex::new(tree));
        if has_markers && ignore_comments::line_protects_file(text) {
            return Ok(Outcome::default());
        }
        guarded(|| {
            let mut outcome = Outcome::default();
            let adds_names =
                self.command == Command::Downlevel && matches!(kind, FileKind::Markup(_));
            let page_names = adds_names.then(|| PageNames::of(text));
            for (index, block) in blocks_of(text, kind).into_iter().enumerate() {
                let mut parsed = lock(&tree)
                    .take()
                    .map_or_else(|| parse_script(text, kind, &block, has_markers), Ok)?;
                if let Some(names) = &page_names {
                    parsed.protected.names = names.outside(&block.range);
                }
                if parsed.protected.whole_file {
                    return Ok(Outcome::default());
                }
                let (tag, findings) = (parsed.tag.take(), findings.get(index));
                let mut part =
                    self.rewrite_in_rounds(&text[block.range.clone()], parsed, kind, findings)?;
                findings.inspect(|it| part.note_causes_elsewhere(it));
                match kind {
                    FileKind::Code(_) => outcome = part,
                    FileKind::Markup(_) => outcome.add_block(part.unless(tag), block.range.start),
                }
            }
            let outcome = outcome.finish(text);
            if let (FileKind::Markup(markup), Some(code)) = (kind, &outcome.code) {
                check_markup(text, code, markup)?;
            }
            Ok(outcome)
        })
    }

    pub(super) fn rewrite(
        self,
        text: &str,
        parsed: Parsed,
        kind: FileKind,
        findings: Option<&Findings>,
    ) -> Result<Outcome, Error> {
        let Parsed {
            mut program,
            dialect,
            protected,
            ..
        } = parsed;
        let mut source = source_of(text, dialect, kind, &protected);
        (source.findings, source.is_final) = (findings, true);

        let mut log = Log::default();
        in_file_of(kind, &mut program, |it| {
            self.run_passes(it, source, &mut log)
        });
        if log.changes.is_empty() {
            return Ok(Outcome {
                log,
                ..Outcome::default()
            });
        }
        let patches = splice::splice(&mut program, source, &log);
        let code = splice::apply(text, &patches);
        let mut edits = Vec::from_iter(mem::take(&mut log.edits).iter().map(|it| it.span.lo));
        edits.sort_unstable();
        let patched = Patched {
            old: text,
            new: &code,
            patches: &patches,
            edits: &edits,
        };
        check_patched(patched, dialect, program)?;
        Ok(Outcome {
            code: Some(code),
            patches,
            log,
            ..Outcome::default()
        })
    }

    fn run_passes(self, program: &mut Program, source: Source<'_>, log: &mut Log) {
        let settings = self.settings;
        match self.command {
            Command::Modernize => program.mutate(modernize::modernize(source, settings, log)),
            Command::Downlevel => program.mutate(downlevel::downlevel(source, settings, log)),
            Command::Repair => program.mutate(repair::repair(source, settings, log)),
            other => unreachable!("`{}` has no passes", other.name()),
        }
    }
}

pub(super) fn source_of<'a>(
    text: &'a str,
    dialect: Dialect,
    kind: FileKind,
    protected: &'a Protected,
) -> Source<'a> {
    let mut source = Source::new(text, START);
    source.typed = dialect.language.is_typed();
    source.flow = dialect.language == Language::Flow;
    source.jsx = dialect.reserves_angle_brackets();
    source.private_top_level = dialect.goal == Goal::CommonJs;
    source.may_be_commonjs = matches!(kind, FileKind::Code(_))
        && matches!(dialect.language, Language::JavaScript | Language::Flow);
    source.ignored = &protected.statements;
    source.reserved_names = &protected.names;
    source
}

/// Shows `program` to `work` as the file around it sees it.
pub(super) fn in_file_of(kind: FileKind, program: &mut Program, work: impl FnOnce(&mut Program)) {
    match kind {
        FileKind::Markup(Markup::Vue | Markup::Svelte) => with_top_level_exported(program, work),
        _ => work(program),
    }
}

/// An edit must not make or unmake a `</script>`, as `a < /script>/` does when its space goes.
fn check_markup(old: &str, new: &str, markup: Markup) -> Result<(), Error> {
    if markup_around_scripts(old, markup) == markup_around_scripts(new, markup) {
        return Ok(());
    }
    let message = "not rewritten: a `<script>` block would end in another place";
    let advice = "write `<\\/script>` and `<\\!--` in its code";
    Err(Error::new(ErrorKind::Unsupported, message).with_hint(advice))
}

impl Outcome {
    /// A skip whose cause is in another file points at its function, and the findings know the cause.
    fn note_causes_elsewhere(&mut self, findings: &Findings) {
        for skip in &self.log.skips {
            if let Some(place) = findings.cause_of(skip.cause.lo, skip.reason) {
                self.log
                    .causes_elsewhere
                    .entry((skip.cause.lo, skip.reason))
                    .or_insert(place);
            }
        }
    }

    /// A script that the server fills in stays as it is.
    fn unless(mut self, tag: Option<QuotedTag>) -> Self {
        if let Some(QuotedTag { span, note }) = tag {
            (self.code, self.patches) = (None, Vec::new());
            self.log.withdraw(Reason::TemplateTag, span, note);
        }
        self
    }

    /// Takes in the outcome of a block that starts at `offset`.
    fn add_block(&mut self, mut block: Outcome, offset: usize) {
        let elsewhere = block.log.causes_elsewhere.iter();
        let elsewhere = elsewhere
            .map(|(&(start, reason), &cause)| ((start + BytePos(offset as u32), reason), cause));
        self.log.causes_elsewhere.extend(elsewhere);
        for span in block.spans() {
            span.lo = span.lo + BytePos(offset as u32);
            span.hi = span.hi + BytePos(offset as u32);
        }
        for Patch {
            range: Range { start, end },
            ..
        } in &mut block.patches
        {
            *start += offset;
            *end += offset;
        }

        self.patches.append(&mut block.patches);
        self.log.changes.append(&mut block.log.changes);
        self.log.skips.append(&mut block.log.skips);
    }

    /// The places that the log reports.
    pub(super) fn spans(&mut self) -> impl Iterator<Item = &mut Span> {
        let changes = self.log.changes.iter_mut().map(|change| &mut change.span);
        let skips = self.log.skips.iter_mut();
        changes.chain(skips.flat_map(|skip| [&mut skip.span, &mut skip.cause]))
    }

    /// Puts the patches on `text`, unless that has been done.
    pub fn finish(mut self, text: &str) -> Self {
        if self.code.is_none() && !self.patches.is_empty() {
            self.code = Some(splice::apply(text, &self.patches));
        }
        self.code.take_if(|code| code == text);
        self
    }
}
