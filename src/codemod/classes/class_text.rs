//! Lays out one class, with each comment beside the member that it was written for.

use arrowsmith_transforms::class_edits::{Absorbed, Datum, NewClass, NewMember};
use rustc_hash::FxHashMap;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{MethodKind, PropName};

use super::doc_comments;
use super::pieces::{Piece, Replacement, text};
use crate::codemod::layout::gaps::{ends_in_semicolon, with_all_comments};
use crate::codemod::layout::lines::Lines;
use crate::source::doc_comment::Subject;

const KEPT: [Subject; 2] = [Subject::Class, Subject::Constructor];

/// A piece of the old code that lives on, with its comments.
struct Entry<'a> {
    kind: Kind<'a>,
    /// The text that is copied.
    span: Span,
    /// Where it comes among the others. For a function that is declared apart, that is where it is named.
    place: Span,
    before: Vec<Span>,
    after: Vec<Span>,
}

#[derive(Clone, Copy)]
enum Kind<'a> {
    Constructor,
    Member(&'a NewMember),
    /// With the statement that held it.
    Datum(&'a Datum, Span),
    /// A statement that comes out of a wrapper.
    Below,
}

pub(super) struct ClassText<'a> {
    lines: &'a Lines<'a>,
    class: &'a NewClass,
    /// In the order of the text.
    entries: Vec<Entry<'a>>,
    /// The comments of statements that leave nothing, such as the one that named the parent.
    notes: Vec<Span>,
    /// Those on the first line of the old form, such as `/** @class */`.
    labels: Vec<Span>,
    /// The doc comment above the class.
    doc: Option<Span>,
    indentation: &'a str,
}

impl<'a> ClassText<'a> {
    pub fn new(lines: &'a Lines<'a>, class: &'a NewClass) -> Self {
        let source = lines.source;
        let from_parameters = |function: Span, key_end: BytePos| {
            function.with_lo(source.find_token(function.lo.max(key_end), &['(']))
        };
        let constructor = (class.keeps_constructor).then(|| {
            (
                Kind::Constructor,
                from_parameters(class.constructor, BytePos(0)),
            )
        });
        let members = class.members.iter().map(|it| {
            (
                Kind::Member(it),
                from_parameters(
                    it.function,
                    it.named_at.map_or(key_end(&it.key), |_| BytePos(0)),
                ),
            )
        });
        let data = (class.absorbed.iter()).flat_map(|all| {
            all.data
                .iter()
                .map(|it| (Kind::Datum(it, all.statement.span), it.value))
        });
        let below = class
            .below
            .iter()
            .filter(|it| class.replaced.contains(it.span));
        let all = constructor
            .into_iter()
            .chain(members)
            .chain(data)
            .chain(below.map(|it| (Kind::Below, it.span)));
        let mut entries: Vec<_> = all
            .map(|(kind, span)| Entry {
                kind,
                span,
                place: match kind {
                    Kind::Member(it) => it.named_at.unwrap_or(span),
                    _ => span,
                },
                before: Vec::new(),
                after: Vec::new(),
            })
            .collect();
        entries.sort_by_key(|it| it.place.lo);
        let indentation = lines.indentation(class.replaced.lo);
        let mut layout = Self {
            lines,
            class,
            entries,
            notes: Vec::new(),
            labels: Vec::new(),
            doc: doc_comments::of_class(lines, class),
            indentation,
        };

        let first_copy = layout
            .entries
            .iter()
            .map(|it| it.place.lo)
            .find(|&it| class.replaced.lo <= it);
        let head = class
            .replaced
            .with_hi(first_copy.map_or(class.replaced.hi, |it| it.min(class.replaced.hi)));
        layout.labels = source.comments(head);
        layout.labels.retain(|it| lines.same(head.lo, it.lo));
        let start = layout.labels.last().map_or(head.lo, |it| it.hi);
        layout.share_out(None, class.replaced.with_lo(start));
        let entries = layout.entries.iter().enumerate();
        let declared: FxHashMap<BytePos, usize> = entries
            .filter(|(_, it)| it.place != it.span)
            .map(|(index, it)| (it.span.hi, index))
            .collect();
        let (declarations, others): (Vec<_>, Vec<_>) = class
            .absorbed
            .iter()
            .partition(|it| declared.contains_key(&it.statement.span.hi));
        for absorbed in others {
            let whole = with_all_comments(lines, absorbed.statement);
            layout.share_out(
                Some(whole.with_hi(absorbed.statement.span.lo)),
                absorbed
                    .part
                    .unwrap_or(whole.with_lo(absorbed.statement.span.lo)),
            );
        }
        for Absorbed { statement, .. } in declarations {
            let whole = with_all_comments(lines, *statement);
            let entry = &mut layout.entries[declared[&statement.span.hi]];
            entry
                .before
                .extend(source.comments(whole.with_hi(entry.span.lo)));
            entry
                .after
                .extend(source.comments(whole.with_lo(entry.span.hi)));
        }
        let says_more = |&it: &Span| !doc_comments::only(lines, it, &KEPT).is_empty();
        let of_entries = layout
            .entries
            .iter_mut()
            .flat_map(|it| [&mut it.before, &mut it.after]);
        for comments in of_entries.chain([&mut layout.notes, &mut layout.labels]) {
            comments.retain(says_more);
        }
        layout
    }

    /// Gives the comments in `above` and `region`, which go away, to the entries in `region`.
    fn share_out(&mut self, above: Option<Span>, region: Span) {
        let (lines, source) = (self.lines, self.lines.source);
        // The parent is copied with whatever it holds.
        let parent = self.class.parent.as_ref().map(|it| it.span());
        let comments_in = |gap| {
            source
                .comments(gap)
                .into_iter()
                .filter(|&it| parent.is_none_or(|parent| !parent.contains(it)))
        };
        let first = self.entries.partition_point(|it| it.place.lo < region.lo);
        let end = self.entries.partition_point(|it| it.place.lo < region.hi);
        let mut waiting = above.map_or(Vec::new(), |it| source.comments(it));
        let mut done = region.lo;
        for index in first..end {
            for comment in comments_in(Span::new(done, self.entries[index].place.lo)) {
                match index > first
                    && lines.same(done, comment.lo)
                    && !lines.same(comment.hi, self.entries[index].place.lo)
                {
                    true => self.entries[index - 1].after.push(comment),
                    false => waiting.push(comment),
                }
            }
            self.entries[index].before = std::mem::take(&mut waiting);
            done = self.entries[index].place.hi;
        }
        waiting.extend(comments_in(region.with_lo(done)));
        match first < end {
            true => self.entries[end - 1].after.append(&mut waiting),
            false => self.notes.append(&mut waiting),
        }
    }

    /// What goes above the statement of the class and its comments.
    pub fn labels(&self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for &label in &self.labels {
            pieces.extend(self.comment(label, self.indentation, &KEPT));
            pieces.push(Piece::Line(self.indentation.to_owned()));
        }
        pieces
    }

    /// What is left of the doc comment above the class. The notes go above it, for it must come last.
    pub fn doc_comment(&self) -> Option<Replacement> {
        let subjects = if self.class.keeps_constructor {
            &KEPT[..1]
        } else {
            &KEPT
        };
        let doc = self.doc?;
        let rest = self.comment(doc, self.lines.indentation(doc.lo), subjects);
        let span = if rest.is_empty() {
            doc.to(self.lines.space_after(doc.hi))
        } else {
            doc
        };
        let is_same =
            self.notes.is_empty() && doc_comments::only(self.lines, doc, subjects) == [doc];
        (!is_same)
            .then(|| Replacement::of_text(span, self.notes().into_iter().chain(rest).collect()))
    }

    /// The notes, if they go right above the statement of the class.
    pub fn notes_without_doc(&self) -> Vec<Piece> {
        self.doc.map_or_else(|| self.notes(), |_| Vec::new())
    }

    fn notes(&self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for (index, &note) in self.notes.iter().enumerate() {
            let meets_doc = self.doc.is_some() && index + 1 == self.notes.len();
            pieces.extend(self.comment(note, self.indentation, &KEPT));
            pieces.extend((meets_doc || self.is_followed_by_blank(note)).then_some(Piece::Break));
            pieces.push(Piece::Line(self.indentation.to_owned()));
        }
        pieces
    }

    pub fn class(&self) -> Vec<Piece> {
        let (class, lines) = (self.class, self.lines);
        let mut pieces = vec![text("class")];
        pieces.extend(class.name.as_ref().map(|it| text(format!(" {it}"))));
        if let Some(parent) = &class.parent {
            pieces.extend([text(" extends "), Piece::Copy(parent.span())]);
        }
        let brace = lines
            .source
            .slice(class.constructor)
            .find('{')
            .unwrap_or_default();
        pieces.push(
            match lines.is_first_on_line(class.constructor.lo + BytePos(brace as u32)) {
                true => Piece::Line(self.indentation.to_owned()),
                false => text(" "),
            },
        );
        pieces.push(text("{"));

        let inside = format!("{}{}", self.indentation, lines.unit());
        let constructor = self
            .entries
            .iter()
            .filter(|it| matches!(it.kind, Kind::Constructor));
        let members = constructor.chain(
            self.entries
                .iter()
                .filter(|it| matches!(it.kind, Kind::Member(_))),
        );
        let mut previous: Option<&Entry<'_>> = None;
        for entry in members {
            let stands_apart = previous.is_some_and(|it| self.stand_apart(it, entry));
            pieces.extend(stands_apart.then_some(Piece::Break));
            pieces.push(Piece::Line(inside.clone()));
            self.entry(entry, &inside, &mut pieces);
            previous = Some(entry);
        }
        if previous.is_some() {
            pieces.push(Piece::Line(self.indentation.to_owned()));
        }
        pieces.push(text("}"));
        pieces
    }

    /// The statements that come out of a wrapper, each on a new line.
    pub fn unwrapped(&self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for entry in self
            .entries
            .iter()
            .filter(|it| matches!(it.kind, Kind::Below))
        {
            pieces.push(Piece::Line(self.indentation.to_owned()));
            self.entry(entry, self.indentation, &mut pieces);
        }
        pieces
    }

    /// The assignments that take the place of `statement`, a literal's.
    pub fn data(&self, statement: Span) -> Vec<Piece> {
        let (mut pieces, indentation) = (Vec::new(), self.lines.indentation(statement.lo));
        let inside = &self.entries[self
            .entries
            .partition_point(|it| it.place.lo < statement.lo)..];
        let inside = inside.iter().take_while(|it| it.place.lo < statement.hi);
        let mut previous: Option<&Entry<'_>> = None;
        for entry in inside.filter(|it| matches!(it.kind, Kind::Datum(..))) {
            if let Some(previous) = previous.replace(entry) {
                pieces.extend(
                    (!entry.before.is_empty()
                        || !self.lines.same(previous.span.lo, previous.span.hi))
                    .then_some(Piece::Break),
                );
                pieces.push(Piece::Line(indentation.to_owned()));
            }
            self.entry(entry, indentation, &mut pieces);
        }
        pieces
    }

    /// Members have a blank line between them, but for one-liners that had none.
    fn stand_apart(&self, previous: &Entry<'_>, next: &Entry<'_>) -> bool {
        let lines = self.lines;
        let is_short = |it: &Entry<'_>| lines.same(it.span.lo, it.span.hi);
        let first_line = lines.number(next.before.first().map_or(next.place.lo, |it| it.lo));
        !is_short(previous)
            || !is_short(next)
            || first_line > lines.number(previous.place.hi) + 1
            || (next.place != next.span && !next.before.is_empty())
    }

    fn entry(&self, entry: &Entry<'_>, indentation: &str, pieces: &mut Vec<Piece>) {
        let (lines, source) = (self.lines, self.lines.source);
        let line = || Piece::Line(indentation.to_owned());
        for &comment in &entry.before {
            pieces.extend(self.comment(comment, indentation, &KEPT));
            pieces.extend(self.is_followed_by_blank(comment).then_some(Piece::Break));
            let ends_line = lines.ending_at(lines.blanks_after(comment.hi).hi).is_some();
            pieces.push(if ends_line { line() } else { text(" ") });
        }
        match entry.kind {
            Kind::Constructor => {
                let doc = self.doc.map_or(Vec::new(), |it| {
                    self.comment(it, indentation, &[Subject::Constructor])
                });
                let gap = (!doc.is_empty()).then(line);
                pieces.extend(doc.into_iter().chain(gap));
                pieces.push(text(format!("constructor{}", self.space_after_name())))
            }
            Kind::Member(member) => pieces.extend(self.head(member)),
            Kind::Datum(datum, _) => {
                pieces.push(Piece::Copy(datum.object.span()));
                pieces.extend(access(&datum.key));
                pieces.push(text(" = "));
            }
            Kind::Below => {}
        }
        // The line that closes it shows its depth best: its start may continue another line.
        let last = entry.span.hi - BytePos(1);
        let from = lines.indentation(if lines.is_first_on_line(last) {
            last
        } else {
            entry.span.lo
        });
        pieces.push(Piece::Shifted(
            entry.span,
            from.to_owned(),
            indentation.to_owned(),
        ));
        if matches!(entry.kind, Kind::Datum(_, statement) if ends_in_semicolon(lines, statement)) {
            pieces.push(text(";"));
        }
        let mut is_line_over = false;
        for &comment in &entry.after {
            let is_on_own_line = is_line_over || lines.is_first_on_line(comment.lo);
            pieces.push(if is_on_own_line { line() } else { text(" ") });
            pieces.extend(self.comment(comment, indentation, &KEPT));
            is_line_over = !source.slice(comment).starts_with("/*");
        }
    }

    fn head(&self, member: &NewMember) -> Vec<Piece> {
        let words = [
            (member.is_static, "static "),
            (member.kind == MethodKind::Getter, "get "),
            (member.kind == MethodKind::Setter, "set "),
            (member.is_async, "async "),
            (member.is_generator, "*"),
        ];
        let mut pieces = vec![text(String::from_iter(
            words.iter().filter(|it| it.0).map(|it| it.1),
        ))];
        match &member.key {
            PropName::Ident(name) if name.span.is_dummy() => pieces.push(text(&*name.sym)),
            PropName::Computed(_) => pieces.extend(access(&member.key)),
            key => pieces.push(Piece::Copy(key.span())),
        }
        pieces.push(text(self.space_after_name()));
        pieces
    }

    /// A space, where the file writes `function Stack (limit)`.
    fn space_after_name(&self) -> &'static str {
        let source = self.lines.source;
        let head = source
            .slice(self.class.constructor)
            .split('(')
            .next()
            .unwrap_or_default();
        let is_named = head.trim_end() != "function";
        if is_named && head.ends_with(' ') {
            " "
        } else {
            ""
        }
    }

    /// What `comment` says on `subjects`, at `indentation`.
    fn comment(&self, comment: Span, indentation: &str, subjects: &[Subject]) -> Vec<Piece> {
        let from = self.lines.indentation(comment.lo);
        let parts = doc_comments::only(self.lines, comment, subjects).into_iter();
        parts
            .map(|it| Piece::Shifted(it, from.to_owned(), indentation.to_owned()))
            .collect()
    }

    fn is_followed_by_blank(&self, comment: Span) -> bool {
        self.lines
            .has_blank_line(self.lines.space_after(comment.hi))
    }
}

/// `.key` or `[key]`
pub(super) fn access(key: &PropName) -> Vec<Piece> {
    match key {
        PropName::Ident(name) if name.span.is_dummy() => vec![text(format!(".{}", name.sym))],
        PropName::Ident(name) => vec![text("."), Piece::Copy(name.span)],
        PropName::Computed(computed) => {
            vec![text("["), Piece::Copy(computed.expr.span()), text("]")]
        }
        literal => vec![text("["), Piece::Copy(literal.span()), text("]")],
    }
}

fn key_end(key: &PropName) -> BytePos {
    key.as_computed()
        .map_or(key.span_hi(), |it| it.expr.span_hi())
}
