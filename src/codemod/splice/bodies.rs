//! New statements in a body or at the top of a file, on lines that follow the file's style.

use std::cell::LazyCell;
use std::mem;

use arrowsmith_transforms::EditKind;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::Stmt;
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::VisitWith;

use super::printer::Printer;
use super::semicolons::{Ending, end_in_semicolons};

/// A comment with one of these speaks for the whole file, and has to stay on top.
const FILE_PRAGMAS: [&str; 8] = [
    "///",
    "/*!",
    "@flow",
    "@jsx",
    "@ts-nocheck",
    "@ts-check",
    "@license",
    "eslint-disable ",
];

impl Printer<'_> {
    /// Prints the body in `braces` of what starts at `owner`. As tsc does, it spreads a body of one
    /// line over several when that gains statements.
    pub fn write_body(&mut self, owner: BytePos, braces: Span, statements: &[Stmt]) {
        if !statements.iter().any(is_new) {
            return self.write_old_statements(statements);
        }
        let (open, close) = (braces.lo + BytePos(1), braces.hi - BytePos(1));
        let first = statements
            .iter()
            .find(|it| !is_new(it))
            .map(Spanned::span_lo);
        let outer = self.final_indentation(owner);
        let inner = self.inner_indentation(&outer, open, first);
        let spreads = self.lines.same(open, first.unwrap_or(close));
        if spreads && self.lines.is_under_directive(open) {
            let mut anchor = open;
            for statement in statements {
                match is_new(statement) {
                    true => self.insert(anchor, self.on_one_line(statement)),
                    false => anchor = statement.span_hi(),
                }
            }
            return self.write_old_statements(statements);
        }
        if spreads && !is_new(&statements[0]) {
            self.break_line(self.lines.blanks_after(open), &inner);
        }
        let mut anchor = open;
        for run in statements.chunk_by(|a, b| is_new(a) == is_new(b)) {
            if is_new(&run[0]) {
                let ends_body = self.lines.blanks_after(anchor).hi == close;
                self.insert_run(anchor, run, &inner, if ends_body { &outer } else { &inner });
            } else {
                anchor = run.last().map_or(anchor, Spanned::span_hi);
            }
        }
        self.shifted_if(spreads, open, &inner, |it| {
            it.write_old_statements(statements)
        });
        let last_is_old = statements.last().is_some_and(|it| !is_new(it));
        let is_bare = self.lines.blanks_after(anchor).hi == close && !last_is_old;
        if spreads && !is_bare && !self.lines.is_first_on_line(close) {
            self.break_line(self.lines.blanks_before(close), &outer);
        }
    }

    /// Prints the statements that stand for the expression after the `=>` that ends at `open`.
    pub fn write_expression_as_body(&mut self, arrow: Span, open: BytePos, statements: &[Stmt]) {
        let Some((Stmt::Return(result), prologue)) = statements.split_last() else {
            return;
        };
        let start = self.source.skip_trivia(open);
        let is_on_next_line = !self.lines.same(open, start);
        let keeps_line = !is_on_next_line && self.lines.is_under_directive(open);
        let spreads = !prologue.is_empty() && !is_on_next_line && !keeps_line;
        let [head, value] = [arrow.lo, start].map(|it| self.lines.indentation(it));
        // Curried arrows often stand one below the other, but their functions nest.
        if spreads || (is_on_next_line && value.len() <= head.len()) {
            let deeper = head.to_owned() + self.lines.unit();
            self.shift(arrow.with_lo(open), value, &deeper);
        }
        let outer = self.final_indentation(arrow.lo);
        let inner = self.inner_indentation(&outer, open, Some(start));

        if keeps_line && !prologue.is_empty() {
            self.insert(
                open,
                String::from_iter(prologue.iter().map(|it| self.on_one_line(it))),
            );
        } else if !prologue.is_empty() {
            self.insert_run(open, prologue, &inner, &inner);
        } else if start == open {
            self.insert(open, " ");
        }
        self.insert(start, "return ");
        self.shifted_if(spreads, open, &inner, |it| result.arg.visit_with(it));
        if !spreads && !is_on_next_line {
            return self.insert(arrow.hi, "; }");
        }
        let ending = self.lines.ending(arrow.hi);
        self.insert(arrow.hi, format!(";{ending}{outer}}}"));
        // A `)` alone on the next line joins the new brace.
        let new_line = ending.to_owned() + head;
        let rest = self.source.text_from(arrow.hi).strip_prefix(&new_line);
        if rest.is_some_and(|it| it.starts_with(')')) {
            self.delete(arrow.hi, arrow.hi + BytePos(new_line.len() as u32));
        }
    }

    /// Prints the statements of a file.
    pub fn write_top_level<T>(&mut self, items: &[T])
    where
        T: StmtLike + Spanned + VisitWith<Self> + Ending,
    {
        let directives = items.iter().take_while(|it| !it.span().is_dummy()).count();
        let new = items[directives..].iter().map_while(T::as_stmt);
        let run: Vec<Stmt> = new.take_while(|it| is_new(it)).cloned().collect();
        if let Some(directive) = items[..directives].last().filter(|_| !run.is_empty()) {
            let indentation = self.indentation(directive.span_lo());
            self.insert_run(directive.span_hi(), &run, &indentation, &indentation);
        } else if !run.is_empty() {
            let top = self.top_of_code();
            let (indentation, ending) = (self.indentation(top), self.lines.ending(top));
            for statement in &run {
                let text = self.new_statement(statement, &indentation, ending);
                self.insert(top, format!("{text}{ending}{indentation}"));
            }
        }
        self.write_old_statements(items);
    }

    /// Visits the statements that were there before.
    pub fn write_old_statements<T>(&mut self, items: &[T])
    where
        T: Spanned + VisitWith<Self> + Ending,
    {
        let ends_in_semicolons = LazyCell::new({
            let source = self.source;
            move || end_in_semicolons(items, source)
        });
        let mut previous = None;
        for (index, item) in items.iter().enumerate() {
            let span = item.span();
            if span.is_dummy() {
                previous = None;
                continue;
            }
            if let Some(names) = item
                .declaration()
                .filter(|_| self.edits.has(span, EditKind::NewDeclaration))
            {
                self.write_new_let(names, *ends_in_semicolons);
                continue;
            }
            if let Some(previous) = previous {
                self.keep_apart(previous, item);
            }
            if self.edits.former_body(span).is_none() {
                item.visit_with(self);
            } else {
                // A function declaration that is now a `const`.
                let may_stay_open =
                    !*ends_in_semicolons && self.ends_by_itself(span, items.get(index + 1));
                self.write_in_place(previous.map(T::span), span, |printer| {
                    item.visit_with(printer);
                    printer.insert(span.hi, if may_stay_open { "" } else { ";" });
                });
            }
            previous = Some(item);
        }
    }

    /// Puts `run` on lines of its own after `anchor`. Code that followed on the same line moves to
    /// the next, at `following`.
    fn insert_run(&mut self, anchor: BytePos, run: &[Stmt], indentation: &str, following: &str) {
        let ending = self.lines.ending(anchor);
        let lines = run.iter().map(|statement| {
            let text = self.new_statement(statement, indentation, ending);
            format!("{ending}{indentation}{text}")
        });
        let text: String = lines.collect();
        match self.lines.end_after_trivia(anchor) {
            Some(end) => self.insert(end, text),
            None => self.replace(self.lines.blanks_after(anchor), text + ending + following),
        }
    }

    /// A new statement for a line that must stay one, because a directive speaks of it.
    fn on_one_line(&self, statement: &Stmt) -> String {
        const BREAK: &str = "\0";
        let text = self.new_statement(statement, "", BREAK);
        text.split(BREAK)
            .flat_map(|it| [" ", it.trim_start()])
            .collect()
    }

    fn break_line(&mut self, blanks: Span, indentation: &str) {
        self.replace(
            blanks,
            self.lines.ending(blanks.lo).to_owned() + indentation,
        );
    }

    /// The indentation of the code at `position`, after the spreads and shifts around it.
    fn final_indentation(&self, position: BytePos) -> String {
        match &self.shifted {
            Some((line, _)) if *line == self.lines.number(position) => self.indentation(position),
            _ => self.shifted_indentation(position),
        }
    }

    fn inner_indentation(&self, outer: &str, open: BytePos, first: Option<BytePos>) -> String {
        match first {
            Some(first) if !self.lines.same(open, first) => self.shifted_indentation(first),
            _ => outer.to_owned() + self.lines.unit(),
        }
    }

    fn shifted_if(&mut self, shifts: bool, at: BytePos, to: &str, write: impl FnOnce(&mut Self)) {
        if !shifts {
            return write(self);
        }
        let shifted = Some((self.lines.number(at), to.to_owned()));
        let outer = mem::replace(&mut self.shifted, shifted);
        write(self);
        self.shifted = outer;
    }

    /// After the file's header, and before the comments that belong to its first statement.
    fn top_of_code(&self) -> BytePos {
        let text = self.source.text;
        let shebang = text
            .starts_with("#!")
            .then(|| text.find(['\n', '\r']))
            .flatten();
        let start = self.source.start + BytePos(shebang.unwrap_or(0) as u32);
        let mut top = self.source.skip_trivia(start);
        for comment in self
            .source
            .comments(Span::new(start, top))
            .into_iter()
            .rev()
        {
            let is_detached = self.lines.number(top) > self.lines.number(comment.hi) + 1;
            let words = self.source.slice(comment);
            if is_detached || FILE_PRAGMAS.iter().any(|it| words.contains(it)) {
                break;
            }
            top = comment.lo;
        }
        top
    }
}

fn is_new(statement: &Stmt) -> bool {
    statement.span().is_dummy()
}
