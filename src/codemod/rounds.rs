//! The two rounds of `modernize --with classes`. Classes move code, so they are made first, and the
//! other passes get the text that results. What both rounds report is placed in the original.

use std::ops::Range;

use arrowsmith_transforms::internal::published_names;
use arrowsmith_transforms::linking::Findings;
use arrowsmith_transforms::{Command, Log, PassName, modernize};
use swc_core::common::{BytePos, Span};

use super::check::check;
use super::classes;
use super::pipeline::{Job, Outcome, in_file_of, source_of};
use super::scripts::{Parsed, parse_block};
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
        findings: Option<&Findings>,
    ) -> Result<Outcome, Error> {
        if !self.makes_classes() {
            return self.rewrite(text, parsed, kind, findings);
        }
        let (dialect, mut log) = (parsed.dialect, Log::default());
        let mut source = source_of(text, dialect, kind, &parsed.protected);
        (source.findings, source.is_final) = (findings, true);
        in_file_of(kind, &mut parsed.program, |it| {
            it.mutate(modernize::classes(source, self.settings, &mut log))
        });
        if log.changes.is_empty() {
            return Ok(self
                .rewrite(text, parsed, kind, findings)?
                .with_first_round(log));
        }

        let collage = classes::print(&parsed.program, source, &log);
        let code = &collage.text;
        check(text, code, dialect, parsed.program)?;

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

        let mut outcome = self.rewrite(code, second, kind, findings.as_ref())?;
        for span in outcome.spans() {
            let Range { start, end } = collage.origin(range_of(*span));
            *span = Span::new(position(start), position(end));
        }
        let result = collage.patched(&outcome.patches);
        outcome.patches = result.patches(text.len());
        outcome.code = Some(result.text);
        outcome.published = published_names(source, &log);
        Ok(outcome.with_first_round(log))
    }
}

impl Outcome {
    /// Adds what the round of classes did.
    fn with_first_round(mut self, mut first: Log) -> Self {
        let log = &mut self.log;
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
