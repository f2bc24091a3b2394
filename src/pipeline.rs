//! One text from start to end: parse, run the passes, splice, and check the result.

use std::ops::Range;

use arrowsmith_transforms::{Command, Log, Settings, Source, downlevel, modernize, repair};
use swc_core::common::comments::{Comments, SingleThreadedComments};
use swc_core::common::{BytePos, EqIgnoreSpan};
use swc_core::ecma::ast::Program;

use crate::error::{Error, ErrorKind};
use crate::guard::guarded;
use crate::print::splice::{self, Patch};
use crate::source::dialect::{Dialect, FileKind, Goal, Language};
use crate::source::embedded::{Block, script_blocks};
use crate::source::ignore_comments::{self, Protected};
use crate::source::limits;
use crate::source::parse::{START, parse, parse_part};

/// What to do to each text.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub command: Command,
    pub settings: &'a Settings,
}

/// A checked rewrite of one text. All places are in that text, also for code within markup.
#[derive(Default)]
pub(crate) struct Outcome {
    /// The new text, if it differs.
    pub code: Option<String>,
    pub patches: Vec<Patch>,
    /// In the order of the text.
    pub log: Log,
}

struct Parsed {
    program: Program,
    dialect: Dialect,
    protected: Protected,
}

impl Job<'_> {
    /// Rewrites `text`, which has no byte-order mark.
    pub fn run(self, text: &str, kind: FileKind) -> Result<Outcome, Error> {
        limits::check_size(text.len() as u64)?;
        let has_markers = ignore_comments::may_occur_in(text);
        if has_markers && ignore_comments::line_protects_file(text) {
            return Ok(Outcome::default());
        }
        guarded(|| {
            let range = 0..text.len();
            let blocks = match kind {
                FileKind::Code(dialect) => vec![Block { range, dialect }],
                FileKind::Markup(markup) => script_blocks(text, markup),
            };
            let mut outcome = Outcome::default();
            for block in blocks {
                let parsed = parse_block(text, &block, has_markers)?;
                if parsed.protected.whole_file {
                    return Ok(Outcome::default());
                }
                let part = self.rewrite(&text[block.range.clone()], parsed)?;
                match kind {
                    FileKind::Code(_) => outcome = part,
                    FileKind::Markup(_) => outcome.add_block(part, block.range.start),
                }
            }
            Ok(outcome.finish(text))
        })
    }

    fn rewrite(self, text: &str, parsed: Parsed) -> Result<Outcome, Error> {
        let Parsed {
            mut program,
            dialect,
            protected,
        } = parsed;
        let mut source = Source::new(text, START);
        source.typed = dialect.language.is_typed();
        source.jsx = dialect.language.has_jsx();
        source.private_top_level = dialect.goal == Goal::CommonJs;
        source.ignored = &protected.statements;

        let (settings, mut log) = (self.settings, Log::default());
        match self.command {
            Command::Modernize => program.mutate(modernize::modernize(source, settings, &mut log)),
            Command::Downlevel => program.mutate(downlevel::downlevel(source, settings, &mut log)),
            Command::Repair => program.mutate(repair::repair(source, settings, &mut log)),
            other => return Err(Error::bug(format!("`{}` has no passes", other.name()))),
        }
        if log.changes.is_empty() {
            return Ok(Outcome {
                log,
                ..Outcome::default()
            });
        }
        let patches = splice::splice(&mut program, source, &log);
        let code = splice::apply(text, &patches);
        check(&code, dialect, &program)?;
        Ok(Outcome {
            code: Some(code),
            patches,
            log,
        })
    }
}

/// Parses JavaScript as Flow if it says that it is, or if only that reading works.
fn parse_block(host: &str, block: &Block, with_comments: bool) -> Result<Parsed, Error> {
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

/// Whether `@flow` or `@noflow` stands in the comments at the top of `text`.
fn has_flow_pragma(text: &str) -> bool {
    let mut rest = text;
    loop {
        rest = rest.trim_start();
        let end = match rest.as_bytes() {
            [b'/', b'*', ..] => rest.find("*/").map(|at| at + 2),
            [b'/', b'/', ..] | [b'#', b'!', ..] => rest.find(['\n', '\r']),
            _ => None,
        };
        let Some(end) = end else { return false };
        if rest[..end].contains("@flow") || rest[..end].contains("@noflow") {
            return true;
        }
        rest = &rest[end..];
    }
}

/// The new text must be the tree that the passes made.
fn check(code: &str, dialect: Dialect, program: &Program) -> Result<(), Error> {
    match parse(code, dialect, None) {
        Ok(reparsed) if reparsed.eq_ignore_span(program) => Ok(()),
        Ok(_) => Err(Error::bug(
            "the rewritten text does not mean what was intended",
        )),
        Err(error) if error.wants_stack() => Err(error),
        Err(error) if error.kind() == ErrorKind::Limit => {
            let message = format!("the result would be {}", error.message());
            Err(Error::new(ErrorKind::Limit, message))
        }
        Err(error) => Err(Error::bug(format!(
            "the rewritten text does not parse ({error})"
        ))),
    }
}

impl Outcome {
    /// Takes in the outcome of a block that starts at `offset`.
    fn add_block(&mut self, mut block: Outcome, offset: usize) {
        let changes = block.log.changes.iter_mut().map(|change| &mut change.span);
        let skips = block.log.skips.iter_mut();
        for span in changes.chain(skips.flat_map(|skip| [&mut skip.span, &mut skip.cause])) {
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

    fn finish(mut self, text: &str) -> Self {
        if self.code.is_none() && !self.patches.is_empty() {
            self.code = Some(splice::apply(text, &self.patches));
        }
        self.code.take_if(|code| code == text);
        self.log.changes.sort_by_key(|change| change.span.lo);
        self.log.skips.sort_by_key(|skip| skip.span.lo);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_check_refuses_a_text_that_is_another_tree() {
        let verdict = |code: &'static str| {
            let dialect = Dialect::default();
            let result = guarded(|| check(code, dialect, &parse("f(() => a);", dialect, None)?));
            result.map_err(|error| error.kind())
        };
        assert_eq!(verdict("f( ()=>a ) // same"), Ok(()));
        assert_eq!(verdict("f(() => b);"), Err(ErrorKind::Bug));
        assert_eq!(verdict("f(() => );"), Err(ErrorKind::Bug));
    }
}
