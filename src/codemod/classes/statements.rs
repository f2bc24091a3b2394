//! What takes the place of each statement and expression that the classes touch.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use arrowsmith_transforms::class_edits::{Arguments, ClassEdits, Listed, NewClass};
use arrowsmith_transforms::{EditKind, Log};
use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{ModuleItem, Program, Stmt};
use swc_core::ecma::visit::{Visit, VisitWith};

use super::class_text::{ClassText, access};
use super::pieces::{Piece, Replacement, text};
use crate::codemod::layout::gaps::{
    ends_in_semicolon, with_all_comments, with_one_gap, without_late_semicolon,
};
use crate::codemod::layout::lines::Lines;
use crate::codemod::splice::Ending;

/// The place of one statement and its comments.
struct Slot {
    span: Span,
    /// The classes that move in above it.
    arrivals: Vec<Piece>,
    /// What is left of it; none while it is as it was.
    content: Option<Vec<Piece>>,
}

struct Layout<'a> {
    lines: &'a Lines<'a>,
    /// By the start of the statement.
    slots: BTreeMap<BytePos, Slot>,
    replacements: Vec<Replacement>,
}

pub(super) fn replacements<'a>(
    program: &Program,
    lines: &'a Lines<'a>,
    log: &'a Log,
) -> Vec<Replacement> {
    let mut layout = Layout {
        lines,
        slots: BTreeMap::new(),
        replacements: Vec::new(),
    };
    for edit in &log.edits {
        match edit.kind {
            EditKind::RemovedStatement => {
                layout.slot(edit.span.lo, edit.span).content = Some(Vec::new())
            }
            _ => layout.replace(edit.span, Vec::new()),
        }
    }
    layout.expressions(&log.classes);
    let mut classes = Vec::from_iter(&log.classes.classes);
    classes.sort_by_key(|it| it.replaced.lo);
    classes.into_iter().for_each(|it| layout.class(it));
    layout.finish(program)
}

impl<'a> Layout<'a> {
    fn slot(&mut self, start: BytePos, span: Span) -> &mut Slot {
        let (arrivals, content) = (Vec::new(), None);
        self.slots.entry(start).or_insert(Slot {
            span,
            arrivals,
            content,
        })
    }

    fn listed(&mut self, statement: Listed) -> &mut Slot {
        self.slot(statement.span.lo, with_all_comments(self.lines, statement))
    }

    fn replace(&mut self, span: Span, pieces: Vec<Piece>) {
        self.replacements.push(Replacement::of_text(span, pieces));
    }

    fn expressions(&mut self, edits: &ClassEdits) {
        let lines = self.lines;
        let semicolon = |statement| {
            text(if ends_in_semicolon(lines, statement) {
                ";"
            } else {
                ""
            })
        };
        for call in &edits.parent_calls {
            let mut pieces = vec![text("super")];
            pieces.extend(self.arguments(&call.arguments, call.statement));
            pieces.push(semicolon(call.statement));
            if let Some(alias) = &call.alias {
                pieces.extend([
                    self.gap_before(call.statement),
                    text(format!("var {alias} = this")),
                    semicolon(call.statement),
                ]);
            }
            self.replace(without_late_semicolon(lines, call.statement), pieces);
            if let Some((statement, target)) = call.moves {
                let slot = self.listed(statement);
                slot.content = Some(Vec::new());
                let moved = slot.span;
                let gap = match self.gap_before(target.span) {
                    // A comment after the call would take in the rest of the line.
                    _ if moved.hi > call.statement.hi => {
                        Piece::Line(lines.indentation(target.span.lo).to_owned())
                    }
                    Piece::Text(_) if !ends_in_semicolon(lines, call.statement) => text("; "),
                    gap => gap,
                };
                let slot = self.listed(target);
                slot.content = Some(vec![Piece::Copy(moved), gap, Piece::Copy(slot.span)]);
            }
        }
        for member in &edits.super_members {
            let mut pieces = vec![text("super")];
            pieces.extend(access(&member.key));
            pieces.extend(
                member
                    .arguments
                    .iter()
                    .flat_map(|it| self.arguments(it, member.span)),
            );
            self.replace(member.span, pieces);
        }
        for substitution in &edits.substitutions {
            // What is left of `a =\n b = function () {…}` fits on one line.
            let before = lines.text_before(substitution.span.lo);
            let gap = &before[before.trim_end().len()..];
            let joins = before.trim_end().ends_with(" =")
                && gap.contains('\n')
                && !self.ends_in_comment(before.trim_end());
            let span = substitution
                .span
                .with_lo(substitution.span.lo - BytePos(if joins { gap.len() as u32 } else { 0 }));
            self.replace(
                span,
                vec![
                    text(if joins { " " } else { "" }),
                    Piece::Copy(substitution.with.span()),
                ],
            );
        }
        for link in &edits.prototype_links {
            let [child, parent] = [&link.child, &link.parent].map(|it| Piece::Copy(it.span()));
            let pieces = vec![
                text("Object.setPrototypeOf("),
                child,
                text(".prototype, "),
                parent,
                text(".prototype)"),
                semicolon(link.statement),
            ];
            self.replace(without_late_semicolon(lines, link.statement), pieces);
        }
    }

    /// What parts `statement` from a new neighbour.
    fn gap_before(&self, statement: Span) -> Piece {
        match self.lines.is_first_on_line(statement.lo) {
            true => Piece::Line(self.lines.indentation(statement.lo).to_owned()),
            false => text(" "),
        }
    }

    fn ends_in_comment(&self, text: &str) -> bool {
        text.rsplit(['\n', '\r'])
            .next()
            .is_some_and(|line| line.contains("//"))
    }

    /// `(a, b)`, on as many lines as it had in `call`.
    fn arguments(&self, arguments: &Arguments, call: Span) -> Vec<Piece> {
        let (lines, Some(span)) = (self.lines, arguments.span()) else {
            return vec![text("()")];
        };
        let mut pieces = vec![text("(")];
        if lines.is_first_on_line(span.lo) {
            pieces.push(Piece::Line(lines.indentation(span.lo).to_owned()));
        }
        pieces.extend([
            text(if arguments.is_spread { "..." } else { "" }),
            Piece::Copy(span),
        ]);
        if !lines.same(span.hi, without_late_semicolon(lines, call).hi) {
            pieces.push(Piece::Line(lines.indentation(call.lo).to_owned()));
        }
        pieces.push(text(")"));
        pieces
    }

    fn class(&mut self, class: &'a NewClass) {
        let (lines, layout) = (self.lines, ClassText::new(self.lines, class));
        let line = || Piece::Line(lines.indentation(class.home.span.lo).to_owned());
        for absorbed in &class.absorbed {
            let (statement, whole) = (
                absorbed.statement,
                with_all_comments(lines, absorbed.statement),
            );
            let rest = absorbed
                .part
                .map(|_| vec![Piece::Copy(whole.with_lo(statement.span.lo))]);
            self.listed(statement).content =
                Some(rest.unwrap_or_else(|| layout.data(statement.span)));
        }
        if let Some(position) = class.gains_super {
            self.insert_super(class, position);
        }

        let replaced = without_late_semicolon(lines, class.replaced);
        self.replace(replaced, layout.class());
        if replaced != class.replaced {
            self.replace(
                class.replaced.with_lo(class.replaced.hi - BytePos(1)),
                Vec::new(),
            );
        }
        self.replacements.extend(layout.doc_comment());
        let (labels, mut after) = (layout.labels(), Vec::new());
        if let (Some(targets), Some(name)) = (class.assignments, &class.name) {
            let end = if lines.source.slice(class.home.span).ends_with(';') {
                ";"
            } else {
                ""
            };
            let last = lines.source.slice(targets).trim_end().len();
            let targets = targets.with_hi(targets.lo + BytePos(last as u32));
            after.extend([
                Piece::Break,
                line(),
                Piece::Copy(targets),
                text(format!(" {name}{end}")),
            ]);
        }
        after.extend(layout.unwrapped());
        for &statement in class
            .below
            .iter()
            .filter(|it| !class.replaced.contains(it.span))
        {
            let slot = self.listed(statement);
            slot.content = Some(Vec::new());
            let has_comment = slot.span.lo < statement.span.lo;
            after.extend((after.is_empty() || has_comment).then_some(Piece::Break));
            after.extend([line(), Piece::Copy(slot.span)]);
        }
        let notes = layout.notes_without_doc();
        if labels.is_empty() && notes.is_empty() && after.is_empty() && class.moves_before.is_none()
        {
            return;
        }
        let home = self.listed(class.home);
        let mut pieces = labels;
        let start = class.home.span.lo;
        match home.content.take() {
            None if !notes.is_empty() => {
                pieces.push(Piece::Copy(home.span.with_hi(start)));
                pieces.extend(
                    notes
                        .into_iter()
                        .chain([Piece::Copy(home.span.with_lo(start))]),
                );
            }
            content => pieces.extend(
                notes
                    .into_iter()
                    .chain(content.unwrap_or(vec![Piece::Copy(home.span)])),
            ),
        }
        pieces.append(&mut after);
        match class.moves_before {
            None => home.content = Some(pieces),
            Some(target) => {
                home.content = Some(Vec::new());
                let arrivals = &mut self.listed(target).arrivals;
                arrivals.extend(
                    (!arrivals.is_empty())
                        .then(|| [Piece::Break, line()])
                        .into_iter()
                        .flatten(),
                );
                arrivals.append(&mut pieces);
            }
        }
    }

    fn insert_super(&mut self, class: &NewClass, position: BytePos) {
        let lines = self.lines;
        let mut statements = class.absorbed.iter().map(|it| it.statement.span);
        let has_semicolons = statements
            .next_back()
            .is_none_or(|it| ends_in_semicolon(lines, it));
        let Some(end) = lines.end_after_trivia(position) else {
            let space = if lines.source.text_from(position).starts_with(' ') {
                ""
            } else {
                " "
            };
            return self.replace(
                Span::new(position, position),
                vec![text(format!(" super();{space}"))],
            );
        };
        let next = lines.source.skip_trivia(position);
        let step = if lines.source.text_from(next).starts_with('}') {
            lines.unit()
        } else {
            ""
        };
        let line = Piece::Line(format!("{}{step}", lines.indentation(next)));
        self.replace(
            Span::new(end, end),
            vec![
                line,
                text(if has_semicolons {
                    "super();"
                } else {
                    "super()"
                }),
            ],
        );
    }

    fn finish(mut self, program: &Program) -> Vec<Replacement> {
        let lines = self.lines;
        // Neighbours that go, go as one: from the first statement to the end of the last.
        let mut runs: Vec<(BytePos, Span)> = Vec::new();
        for (
            start,
            Slot {
                span,
                mut arrivals,
                content,
            },
        ) in std::mem::take(&mut self.slots)
        {
            let content = content.unwrap_or(vec![Piece::Copy(span)]);
            if !arrivals.is_empty() && !content.is_empty() {
                arrivals.extend([
                    Piece::Break,
                    Piece::Line(lines.indentation(start).to_owned()),
                ]);
            }
            arrivals.extend(content);
            match runs.last_mut() {
                _ if !arrivals.is_empty() => self
                    .replacements
                    .push(Replacement::of_statements(span, arrivals)),
                Some((_, run)) if run.hi <= span.lo && lines.space_after(run.hi).hi == span.lo => {
                    run.hi = span.hi
                }
                _ => runs.push((start, span)),
            }
        }
        let after_open = OnceCell::new();
        for (start, run) in runs {
            let next = lines.source.skip_trivia(run.hi);
            let could_join = lines
                .source
                .text_from(next)
                .starts_with(['(', '[', '`', '+', '-', '/', '<']);
            if could_join
                && after_open
                    .get_or_init(|| starts_after_open_statements(program, lines))
                    .contains(&start)
            {
                self.replace(Span::new(next, next), vec![text(";")]);
            }
            self.replacements.push(Replacement::of_statements(
                with_one_gap(lines, run),
                Vec::new(),
            ));
        }
        self.replacements
    }
}

/// Where the statements start that follow one without its `;`.
fn starts_after_open_statements<'a>(program: &Program, lines: &'a Lines<'a>) -> FxHashSet<BytePos> {
    let mut finder = OpenStatements {
        lines,
        found: FxHashSet::default(),
    };
    program.visit_with(&mut finder);
    finder.found
}

struct OpenStatements<'a> {
    lines: &'a Lines<'a>,
    found: FxHashSet<BytePos>,
}

impl OpenStatements<'_> {
    fn note(&mut self, statement: &impl Ending) {
        let (source, span) = (self.lines.source, statement.span());
        if statement.is_open_ended() && !span.is_dummy() && !source.slice(span).ends_with(';') {
            self.found.insert(source.skip_trivia(span.hi));
        }
    }
}

impl Visit for OpenStatements<'_> {
    fn visit_stmt(&mut self, statement: &Stmt) {
        self.note(statement);
        statement.visit_children_with(self);
    }

    fn visit_module_item(&mut self, item: &ModuleItem) {
        self.note(item);
        item.visit_children_with(self);
    }
}
