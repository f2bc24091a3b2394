//! One text from start to end: parse, run the passes, splice, and check the result.

use std::mem;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use arrowsmith_transforms::linking::{self, Findings, Summary};
use arrowsmith_transforms::{Command, Log, Reason, Settings, Source, downlevel, modernize, repair};
use rustc_hash::FxHashMap;
use swc_core::common::comments::{Comments, SingleThreadedComments};
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use crate::codemod::check::{Patched, check_patched};
use crate::codemod::splice::{self, Patch};
use crate::error::{Error, ErrorKind};
use crate::guard::guarded;
use crate::position::START;
use crate::project::link::{Cause, News, Script};
use crate::source::component::with_top_level_exported;
use crate::source::dialect::{Dialect, FileKind, Goal, Language, Markup};
use crate::source::embedded::{Block, markup_around_scripts, script_blocks};
use crate::source::ignore_comments::{self, Protected};
use crate::source::limits;
use crate::source::page_names::PageNames;
use crate::source::parse::parse_part;
use crate::source::template_tags::{self, QuotedTag};

/// What to do to each text.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub command: Command,
    pub settings: &'a Settings,
}

/// How far the link across files has come. `F` is what it has found, for a text or for one script.
#[derive(Clone, Copy)]
pub(crate) enum Stage<F> {
    /// There is no link.
    Alone,
    /// It is still to come, and wants a summary.
    Draft,
    /// It asks which classes would be made with these findings.
    Trial(F),
    Final(F),
}

impl<F> Stage<F> {
    pub(super) fn map<G>(self, change: impl FnOnce(F) -> G) -> Stage<G> {
        match self {
            Self::Alone => Stage::Alone,
            Self::Draft => Stage::Draft,
            Self::Trial(it) => Stage::Trial(change(it)),
            Self::Final(it) => Stage::Final(change(it)),
        }
    }
}

impl<'a> Stage<&'a Findings> {
    pub(super) fn apply_to(self, source: &mut Source<'a>) {
        source.is_final = matches!(self, Self::Final(_));
        source.findings = match self {
            Self::Alone => None,
            Self::Draft => Some(&NO_FINDINGS),
            Self::Trial(it) | Self::Final(it) => Some(it),
        };
    }
}

static NO_FINDINGS: LazyLock<Findings> = LazyLock::new(Findings::default);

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
    /// What a link needs.
    pub scripts: Vec<Script>,
    /// The passes stopped short, and have to be run again after the link.
    pub is_unfinished: bool,
}

pub(super) struct Parsed {
    pub program: Program,
    pub dialect: Dialect,
    pub protected: Protected,
}

impl Job<'_> {
    /// Rewrites `text` with what a link has found, and points its skips at their causes.
    pub fn run_with(self, text: &str, kind: FileKind, news: &News) -> Result<Outcome, Error> {
        let mut outcome = self.run_linked(text, kind, Stage::Final(&news.findings))?;
        for (index, skip) in outcome.log.skips.iter().enumerate() {
            let mut scripts = outcome.scripts.iter().zip(&news.findings);
            let cause = scripts
                .rfind(|it| it.0.offset < skip.cause.lo.0 as usize)
                .and_then(|(script, findings)| {
                    let function = skip.cause.lo - BytePos(script.offset as u32);
                    let of_class = outcome
                        .log
                        .causes_elsewhere
                        .get(&(skip.cause.lo, skip.reason));
                    news.causes.get(
                        &of_class
                            .copied()
                            .or_else(|| findings.cause_of(function, skip.reason))?,
                    )
                });
            outcome.causes.extend(cause.map(|it| (index, it.clone())));
        }
        Ok(outcome)
    }

    fn summary_of(self, program: &Program, source: Source<'_>) -> Option<Summary> {
        if !self.makes_classes() {
            return Some(linking::summarize(program, source, self.settings));
        }
        let mut source = source;
        Stage::Draft.apply_to(&mut source);
        modernize::summarize_classes(program, source, self.settings).map(Summary::without_classes)
    }

    /// The summaries of a text that is not rewritten.
    pub fn summarize(self, text: &str, kind: FileKind) -> Result<Vec<Script>, Error> {
        guarded(|| {
            let scripts = blocks_of(text, kind).into_iter().map(|block| {
                let mut parsed = parse_block(text, &block, false)?;
                let mut source = source_of(
                    &text[block.range.clone()],
                    parsed.dialect,
                    kind,
                    &parsed.protected,
                );
                source.minds_calls = self.command == Command::Repair;
                let (offset, mut summary) = (block.range.start, None);
                in_file_of(kind, &mut parsed.program, |it| {
                    summary = self.summary_of(it, source).map(Arc::new);
                });
                Ok(Script { offset, summary })
            });
            scripts.collect()
        })
    }

    /// Rewrites `text`, which has no byte-order mark. The findings for any of its scripts may be missing.
    pub fn run_linked(
        self,
        text: &str,
        kind: FileKind,
        stage: Stage<&[Findings]>,
    ) -> Result<Outcome, Error> {
        limits::check_size(text.len() as u64)?;
        let untouched = || Outcome {
            scripts: Vec::from_iter(blocks_of(text, kind).iter().map(|it| Script {
                offset: it.range.start,
                summary: None,
            })),
            ..Outcome::default()
        };
        let has_markers = ignore_comments::may_occur_in(text);
        if has_markers && ignore_comments::line_protects_file(text) {
            return Ok(untouched());
        }
        guarded(|| {
            let mut outcome = Outcome::default();
            let adds_names =
                self.command == Command::Downlevel && matches!(kind, FileKind::Markup(_));
            let page_names = adds_names.then(|| PageNames::of(text));
            for (index, block) in blocks_of(text, kind).into_iter().enumerate() {
                let parsed = parse_block(text, &block, has_markers);
                let (mut parsed, tag) = match kind {
                    FileKind::Markup(Markup::Html) => with_template_tag(parsed, text, &block)?,
                    _ => (parsed?, None),
                };
                if let Some(names) = &page_names {
                    parsed.protected.names = names.outside(&block.range);
                }
                if parsed.protected.whole_file {
                    return Ok(untouched());
                }
                let stage = stage.map(|it| it.get(index).unwrap_or(&NO_FINDINGS));
                let mut part =
                    self.rewrite_in_rounds(&text[block.range.clone()], parsed, kind, stage)?;
                let (offset, summary) = (block.range.start, part.log.summary.take());
                part.scripts.push(Script { offset, summary });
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
        stage: Stage<&Findings>,
    ) -> Result<Outcome, Error> {
        let Parsed {
            mut program,
            dialect,
            protected,
        } = parsed;
        let mut source = source_of(text, dialect, kind, &protected);
        stage.apply_to(&mut source);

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

fn blocks_of(text: &str, kind: FileKind) -> Vec<Block> {
    let range = 0..text.len();
    match kind {
        FileKind::Code(dialect) => vec![Block { range, dialect }],
        FileKind::Markup(markup) => script_blocks(text, markup),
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

/// Parses JavaScript as Flow if it says that it is, or if only that reading works.
pub(super) fn parse_block(host: &str, block: &Block, with_comments: bool) -> Result<Parsed, Error> {
    let text = &host[block.range.clone()];
    let parse_as = |language| {
        let dialect = Dialect {
            language,
            ..block.dialect
        };
        let comments = with_comments.then(SingleThreadedComments::default);
        let sink = comments.as_ref().map(|comments| comments as &dyn Comments);
        let program = parse_part(host, block.range.clone(), dialect, sink)?;
        let protected = comments.map(|comments| ignore_comments::find(text, &comments));
        Ok(Parsed {
            program,
            dialect,
            protected: protected.unwrap_or_default(),
        })
    };
    let (likely, other) = match block.dialect.language {
        Language::JavaScript if has_flow_pragma(text) => (Language::Flow, Language::JavaScript),
        Language::JavaScript => (Language::JavaScript, Language::Flow),
        language => return parse_as(language),
    };
    parse_as(likely).or_else(|error: Error| match error.kind() {
        ErrorKind::Syntax => {
            parse_as(other).map_err(|second| if second.wants_stack() { second } else { error })
        }
        _ => Err(error),
    })
}

/// A page's script, and the server-side tag in its strings or comments. One in its code is an error.
fn with_template_tag(
    parsed: Result<Parsed, Error>,
    page: &str,
    block: &Block,
) -> Result<(Parsed, Option<QuotedTag>), Error> {
    let parsed =
        parsed.map_err(|error| template_tags::explain(error, page, block.range.clone()))?;
    if parsed.protected.whole_file {
        return Ok((parsed, None));
    }
    let tag = template_tags::find(page, block.range.clone(), &parsed.program)?;
    Ok((parsed, tag))
}

/// Whether `@flow` or `@noflow` stands in the comments at the top of `text`.
fn has_flow_pragma(text: &str) -> bool {
    let shebang = text.starts_with("#!").then(|| text.find(['\n', '\r']));
    let source = Source::new(text, BytePos(0));
    let code = source.skip_trivia(BytePos(shebang.flatten().unwrap_or(0) as u32));
    let comments = &text[..code.0 as usize];
    comments.contains("@flow") || comments.contains("@noflow")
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
        self.is_unfinished |= block.is_unfinished;
        self.scripts.append(&mut block.scripts);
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

    /// Drops the code, which the patches can give again, and all spare room.
    pub fn make_small(&mut self) {
        self.code = None;
        self.log.changes.shrink_to_fit();
        self.log.skips.shrink_to_fit();
        self.scripts.shrink_to_fit();
    }

    /// About how many bytes it takes without its code.
    pub fn size(&self) -> usize {
        let patches: usize = self
            .patches
            .iter()
            .map(|it| size_of::<Patch>() + it.text.capacity())
            .sum();
        size_of::<Self>()
            + patches
            + size_of_val(&self.log.changes[..])
            + size_of_val(&self.log.skips[..])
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
