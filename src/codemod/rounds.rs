//! The two rounds of `modernize --with classes`. Classes move code, so they are made first, and the
//! other passes get the text that results. What both rounds report is placed in the original.

use std::ops::Range;
use std::sync::Arc;

use arrowsmith_transforms::linking::Findings;
use arrowsmith_transforms::{Command, Log, PassName, modernize};
use swc_core::common::{BytePos, Span};

use super::check::check;
use super::classes::{self, Collage};
use super::pipeline::{Job, Outcome, Parsed, in_file_of, parse_block, source_of};
use crate::error::Error;
use crate::position::range_of;
use crate::source::dialect::FileKind;
use crate::source::embedded::Block;
use crate::source::ignore_comments;
use crate::source::parse::START;

impl Job<'_> {
    pub fn makes_classes(self) -> bool {
        self.command == Command::Modernize && self.settings.passes.contains(PassName::Classes)
    }

    pub(super) fn rewrite_in_rounds(
        self,
        text: &str,
        mut parsed: Parsed,
        kind: FileKind,
        findings: Option<&Findings>,
    ) -> Result<Outcome, Error> {
        if !self.makes_classes() {
            return self.rewrite(text, parsed, kind, findings);
        }
        let (dialect, mut log) = (parsed.dialect, Log::default());
        let mut source = source_of(text, dialect, kind, &parsed.protected);
        source.findings = findings;
        in_file_of(kind, &mut parsed.program, |it| {
            it.mutate(modernize::classes(source, self.settings, &mut log))
        });
        if log.changes.is_empty() {
            return Ok(self
                .rewrite(text, parsed, kind, findings)?
                .with_first_round(log, None));
        }

        let collage = classes::print(&parsed.program, source, &log);
        let code = &collage.text;
        check(text, code, dialect, parsed.program)?;
        let block = Block {
            range: 0..code.len(),
            dialect,
        };
        let mut second = parse_block(code, &block, ignore_comments::may_occur_in(code))?;
        second.protected.names = parsed.protected.names;
        let destinations = collage.destinations();
        let findings =
            findings.map(|it| it.moved(|start| destinations.of(offset(start)).map(position)));
        let mut outcome = self.rewrite(code, second, kind, findings.as_ref())?;
        for span in outcome.spans() {
            let Range { start, end } = collage.origin(range_of(*span));
            *span = Span::new(position(start), position(end));
        }
        let result = collage.patched(&outcome.patches);
        outcome.patches = result.patches(text.len());
        outcome.code = Some(result.text);
        Ok(outcome.with_first_round(log, Some(&collage)))
    }
}

impl Outcome {
    /// Adds what the round of classes did, and takes its summary, which is of the original text.
    fn with_first_round(mut self, mut first: Log, collage: Option<&Collage>) -> Self {
        let log = &mut self.log;
        let origin = |start| {
            collage.map_or(start, |it| {
                position(it.origin(offset(start)..offset(start)).start)
            })
        };
        let summary = first.summary.take().and_then(Arc::into_inner);
        if let Some(summary) = summary {
            log.summary = Some(Arc::new(
                summary.with_hopes_of(log.summary.as_deref(), origin),
            ));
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
