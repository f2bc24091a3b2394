//! The two rounds of `modernize --with classes`. Classes move code, so they are made first, and the
//! other passes get the text that results. What both rounds report is placed in the original.

use std::ops::Range;
use std::sync::Arc;

use arrowsmith_transforms::linking::Findings;
use arrowsmith_transforms::{Command, Log, PassName, modernize};
use swc_core::common::{BytePos, Span};

use super::check::check;
use super::classes;
use super::pipeline::{Job, Outcome, Parsed, Stage, in_file_of, parse_block, source_of};
use crate::error::Error;
use crate::position::START;
use crate::position::range_of;
use crate::source::dialect::FileKind;
use crate::source::embedded::Block;
use crate::source::ignore_comments;

impl Job<'_> {
    pub fn makes_classes(self) -> bool {
        self.command == Command::Modernize && self.settings.passes.contains(PassName::Classes)
    }

    pub(super) fn rewrite_in_rounds(
        self,
        text: &str,
        mut parsed: Parsed,
        kind: FileKind,
        stage: Stage<&Findings>,
    ) -> Result<Outcome, Error> {
        if !self.makes_classes() {
            return self.rewrite(text, parsed, kind, stage);
        }
        let (dialect, mut log) = (parsed.dialect, Log::default());
        let mut source = source_of(text, dialect, kind, &parsed.protected);
        stage.apply_to(&mut source);
        in_file_of(kind, &mut parsed.program, |it| {
            it.mutate(modernize::classes(source, self.settings, &mut log))
        });
        // The link has news for nearly every file with a constructor, so more work would be wasted.
        let awaits_link = log.summary.as_ref().is_some_and(|it| it.has_classes());
        if awaits_link && (matches!(stage, Stage::Draft) || log.changes.is_empty()) {
            return Ok(Outcome::unfinished(log));
        }
        if log.changes.is_empty() {
            return Ok(self
                .rewrite(text, parsed, kind, stage)?
                .with_first_round(log));
        }

        let collage = classes::print(&parsed.program, source, &log);
        let code = &collage.text;
        check(text, code, dialect, parsed.program)?;
        if awaits_link {
            return Ok(Outcome::unfinished(log));
        }
        let block = Block {
            range: 0..code.len(),
            dialect,
        };
        let mut second = parse_block(code, &block, ignore_comments::may_occur_in(code))?;
        second.protected.names = parsed.protected.names.clone();
        let destinations = collage.destinations();
        let findings = source
            .findings
            .map(|it| it.moved(|start| destinations.of(offset(start)).map(position)));
        let stage = findings.as_ref().map_or(Stage::Alone, Stage::Final);
        let mut outcome = self.rewrite(code, second, kind, stage)?;
        for span in outcome.spans() {
            let Range { start, end } = collage.origin(range_of(*span));
            *span = Span::new(position(start), position(end));
        }
        let result = collage.patched(&outcome.patches);
        outcome.patches = result.patches(text.len());
        outcome.code = Some(result.text);
        Ok(outcome.with_first_round(log))
    }
}

impl Outcome {
    fn unfinished(log: Log) -> Self {
        Self {
            log,
            is_unfinished: true,
            ..Self::default()
        }
    }

    /// Adds what the round of classes did, and takes its summary.
    fn with_first_round(mut self, mut first: Log) -> Self {
        let log = &mut self.log;
        let summary = first.summary.take().and_then(Arc::into_inner);
        if let Some(summary) = summary {
            log.summary = Some(Arc::new(summary.with_hopes_of(log.summary.as_deref())));
        }
        log.causes_elsewhere = first.causes_elsewhere;
        log.changes.append(&mut first.changes);
        log.skips.append(&mut first.skips);
        log.changes.sort_by_key(|change| change.span.lo);
        log.skips.sort_by_key(|skip| skip.span.lo);
        self
    }
}

fn offset(position: BytePos) -> usize {
    (position - START).0 as usize
}

fn position(offset: usize) -> BytePos {
    START + BytePos(offset as u32)
}
