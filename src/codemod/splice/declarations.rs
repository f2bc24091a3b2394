//! A `var` that became a `let` or a `const`, or several statements.
//!
//! `const` is wider than `var`, so what was lined up with the code after it moves along.
//!
//! ```js
//! var a = 1,               const a = 1,
//!     b = 2,          →          b = 2;
//!     c; // later          let c; // later
//! ```

use std::iter;

use arrowsmith_transforms::EditKind;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{ExprStmt, VarDecl, VarDeclKind, VarDeclarator};
use swc_core::ecma::visit::VisitWith;

use super::printer::{EqualsSign, Printer};

const VAR: u32 = "var".len() as u32;
impl<'a> Printer<'a> {
    /// Prints `part`, if it is a former `var` or a piece of one.
    pub fn write_former_var(&mut self, part: &VarDecl) -> Option<()> {
        let (statement, previous_end, is_exported) = self.former_var(part.span)?;
        let (head, others) = part.decls.split_first()?;
        let keyword = part.kind.as_str();
        match previous_end {
            Some(end) => self.start_statement(
                statement,
                end,
                head.span,
                &format!("{keyword} "),
                is_exported,
            ),
            None if self.write_keyword_below_comments(part) || part.kind == VarDeclKind::Var => {}
            None => self.replace(part.span.with_hi(part.span.lo + BytePos(VAR)), keyword),
        }
        let widening = if part.kind == VarDeclKind::Const {
            2
        } else {
            0
        };
        let is_one_line = || self.lines.same(statement.lo, statement.hi);
        if others.is_empty() && previous_end.is_none() && is_one_line() {
            self.note_equals_sign(head, widening);
            head.visit_with(self);
            return Some(());
        }

        let first_name = self.lines.blanks_after(statement.lo + BytePos(VAR)).hi;
        let follower = (part.decls.windows(2))
            .find(|pair| !self.lines.same(pair[0].span.hi, pair[1].span.lo))
            .map(|pair| pair[1].span.lo);
        if follower.is_none() && part.span != statement {
            self.close_ranks(part, previous_end.is_none());
        }
        let is_aligned = follower.is_some_and(|it| self.is_below(it, first_name));
        let following = if is_aligned { widening } else { 0 };
        let name_column = match previous_end {
            Some(_) => self.column(statement.lo) + VAR as isize + 1,
            None => self.column(first_name),
        };
        let moved = name_column + widening - self.column(head.span.lo);
        let was_listed = part.span != statement
            || self.edits.drops_from(head.span.hi)
            || self.edits.dropped_before(head.span.lo).is_some();
        self.note_equals_sign(head, moved);
        self.shift_head(
            head,
            statement.lo,
            moved,
            was_listed,
            follower.map(|it| (it, following)),
        );
        head.visit_with(self);

        for (previous, declarator) in iter::zip(&part.decls, others) {
            let gap = Span::new(previous.span.hi, declarator.span.lo);
            let margin = self.lines.indentation(gap.hi);
            let starts_line = !self.lines.same(gap.lo, gap.hi);
            if starts_line && following > 0 {
                self.shift_by(gap, margin, following);
            }
            if starts_line {
                self.note_equals_sign(declarator, following);
            }
            if (self.least_indentation(declarator.span)).is_some_and(|it| it.len() >= margin.len())
            {
                self.shift_by(declarator.span, margin, following);
            }
            declarator.visit_with(self);
        }
        Some(())
    }

    /// Starts a statement, if it is an assignment that was one of a list of declarators.
    pub fn start_former_declarator(&mut self, assignment: &ExprStmt) {
        if let Some((whole, previous_end, _)) = self.former_var(assignment.span) {
            let span = assignment.expr.span();
            previous_end.inspect(|&end| self.start_statement(whole, end, span, "", false));
            let last = span.hi - BytePos(1);
            let from = if self.lines.is_first_on_line(last) {
                last
            } else {
                span.lo
            };
            self.shift(
                span,
                self.lines.indentation(from),
                self.lines.indentation(whole.lo),
            );
        }
    }

    /// The `var` that `part` is of, where the part before it ends, and whether it is exported.
    fn former_var(&self, part: Span) -> Option<(Span, Option<BytePos>, bool)> {
        self.edits.of(part).find_map(|kind| match kind {
            EditKind::Redeclared {
                statement,
                previous_end,
                is_exported,
            } => Some((statement, previous_end, is_exported)),
            _ => None,
        })
    }

    /// Prints a `let` without values, right above the statement that starts where it does.
    pub fn write_new_let(&mut self, declaration: &VarDecl, has_semicolon: bool) {
        let place = declaration.span.lo;
        let names = declaration
            .decls
            .iter()
            .filter_map(|it| Some(&*it.name.as_ident()?.sym));
        let end = match self.lines.is_first_on_line(place) {
            true => [
                if has_semicolon { ";" } else { "" },
                self.lines.ending(place),
                &self.shifted_indentation(place),
            ]
            .concat(),
            false => "; ".to_owned(),
        };
        self.insert(
            place,
            format!("let {}{end}", Vec::from_iter(names).join(", ")),
        );
    }

    /// A keyword or a `;` that had a line to itself, around a list, joins what is no list any more.
    fn close_ranks(&mut self, part: &VarDecl, is_first: bool) {
        let after_keyword = self.lines.space_after(part.span.lo + BytePos(VAR));
        let is_code = self.source.skip_trivia(after_keyword.hi) == after_keyword.hi;
        if is_first
            && is_code
            && !self.lines.is_under_directive(part.span.lo)
            && !self.lines.same(after_keyword.lo, after_keyword.hi)
        {
            self.replace(after_keyword, " ");
        }
        let end = part.decls.last().map_or(part.span.hi, |it| it.span.hi);
        let before_semicolon = self.lines.space_after(end);
        if before_semicolon.hi + BytePos(1) == part.span.hi {
            self.delete(before_semicolon.lo, before_semicolon.hi);
        }
    }

    /// Ends a statement at `previous_end`, and starts the next with `head`.
    fn start_statement(
        &mut self,
        whole: Span,
        previous_end: BytePos,
        head: Span,
        keyword: &str,
        is_exported: bool,
    ) {
        let lines = self.lines;
        let comma = self.source.skip_trivia(previous_end);
        let after = lines.blanks_after(comma + BytePos(1)).hi;
        let next = self.source.skip_trivia(after);
        let is_joined = lines.same(previous_end, next);
        let breaks =
            is_joined && self.may_break(whole, is_exported) && !lines.is_under_directive(comma);
        if self.source.slice(whole).ends_with(';') || (is_joined && !breaks) {
            self.insert(previous_end, ";");
        }
        if breaks {
            let line = lines.ending(comma).to_owned() + &self.shifted_indentation(whole.lo);
            self.replace(Span::new(lines.blanks_before(comma).lo, after), line);
        } else if lines.is_first_on_line(comma) {
            self.delete(comma, after);
        } else {
            self.delete(lines.blanks_before(comma).lo, comma + BytePos(1));
        }
        let gap = Span::new(previous_end, head.lo);
        self.shift(gap, lines.indentation(gap.hi), lines.indentation(whole.lo));
        let export = if is_exported { "export " } else { "" };
        let space = if is_joined && !breaks && next == comma + BytePos(1) {
            " "
        } else {
            ""
        };
        self.insert(head.lo, format!("{space}{export}{keyword}"));
    }

    /// Whether a statement has its lines to itself.
    fn may_break(&self, statement: Span, is_exported: bool) -> bool {
        let lines = self.lines;
        let start = match is_exported {
            true => lines.blanks_before(statement.lo).lo - BytePos("export".len() as u32),
            false => statement.lo,
        };
        lines.is_first_on_line(start) && lines.end_after_trivia(statement.hi).is_some()
    }

    /// Shifts the later lines of the first declarator, whose name has `moved` to the right.
    /// `follower` is the next declarator that starts a line, and how far that moves.
    fn shift_head(
        &mut self,
        head: &VarDeclarator,
        keyword: BytePos,
        moved: isize,
        was_listed: bool,
        follower: Option<(BytePos, isize)>,
    ) {
        let (lines, span) = (self.lines, head.span);
        let Some(least) = self.least_indentation(span) else {
            return;
        };
        let last_line = lines.blanks_after(lines.start_of(span.hi));
        let is_closed = self.starts_with(last_line.hi, &['}', ']', ')'])
            && self.source.slice(last_line) == least;
        let first_line = self.source.slice(span).split(['\n', '\r']).next();
        let hangs = first_line.is_some_and(|it| it.trim_end().ends_with(['{', '[', '(', '=']));
        let name_end = self.column(head.name.span_hi().max(span.lo));
        let own = lines.indentation(span.lo);
        let is_lined_up = least.len() as isize > name_end
            && least.strip_prefix(own).is_some_and(|it| !it.contains('\t'))
            && (is_closed || !hangs);
        match follower {
            _ if is_lined_up => self.shift_by(span, least, moved),
            Some((next, following)) if least.len() >= lines.indentation(next).len() => {
                self.shift_by(span, lines.indentation(next), following);
            }
            None if was_listed => {
                let margin = if is_closed || least.len() < own.len() {
                    least
                } else {
                    own
                };
                self.shift(span, margin, lines.indentation(keyword));
            }
            _ => {}
        }
    }

    /// Moves the lines in `span` that start with `margin` to the right, or to the left.
    pub fn shift_by(&mut self, span: Span, margin: &str, columns: isize) {
        let tabs = margin.trim_end_matches(' ');
        let spaces = (margin.len() - tabs.len()).saturating_add_signed(columns);
        self.shift(span, margin, &format!("{tabs}{}", " ".repeat(spaces)));
    }

    /// That of the lines that start in `span`, if there are any.
    pub fn least_indentation(&self, span: Span) -> Option<&'a str> {
        if self.lines.same(span.lo, span.hi) {
            return None;
        }
        let source = self.source;
        let code = self.mover.indentations(span).filter(|it| {
            // A comment at the margin says nothing of the depth of the code.
            it.lo < it.hi || !source.text_from(it.hi).starts_with("//")
        });
        code.map(|it| source.slice(it)).min_by_key(|it| it.len())
    }

    /// Whether spaces put `position` right below `other`. A leading comma that is indented by one
    /// step does so by chance.
    fn is_below(&self, position: BytePos, other: BytePos) -> bool {
        let deeper = (self.lines.indentation(position)).strip_prefix(self.lines.indentation(other));
        let is_step = |it| it == self.lines.unit() && !self.lines.is_first_on_line(position);
        deeper.is_some_and(|it| !it.contains('\t') && !is_step(it))
            && self.column(position) == self.column(other)
    }

    /// In bytes, which is good enough to compare lines that start alike.
    pub fn column(&self, position: BytePos) -> isize {
        (position - self.lines.start_of(position)).0 as isize
    }

    fn note_equals_sign(&mut self, declarator: &VarDeclarator, moved: isize) {
        let position = self.lines.blanks_after(declarator.name.span_hi()).hi;
        if self.starts_with(position, &['=']) {
            self.equals_signs.push(EqualsSign { position, moved });
        }
    }

    /// Where the `=` of neighbouring lines were lined up with spaces, lines them up again.
    pub fn align_equals_signs(&mut self) {
        let lines = self.lines;
        let mut signs = std::mem::take(&mut self.equals_signs);
        let is_padded = |it: &EqualsSign| lines.text_before(it.position).ends_with("  ");
        if !signs.iter().any(is_padded) {
            return;
        }
        signs.sort_by_key(|it| it.position);
        let columns = Vec::from_iter(signs.chunk_by(|a, b| {
            lines.number(a.position) + 1 == lines.number(b.position)
                && self.column(a.position) == self.column(b.position)
        }));
        for column in columns.into_iter().filter(|it| it.iter().any(is_padded)) {
            let furthest = column.iter().map(|it| it.moved).max().unwrap_or(0);
            for sign in column.iter().filter(|it| it.moved < furthest) {
                self.insert(sign.position, " ".repeat((furthest - sign.moved) as usize));
            }
        }
    }
}
