//! Leaves out of the check the code that cannot have come to mean anything else.
//!
//! `debugger;` takes the place of such code, in the text and in the tree alike. All code around it
//! stays, so the rest is parsed in its true context: strict or not, async, a generator, in a class.
//!
//! Code is left out if no patch and no logged edit touches it, and if:
//!
//! - it is a whole function body, or its neighbours on both sides are untouched too, so that no
//!   missing semicolon can join it to new code;
//! - it has none of the words whose meaning the head of its function decides, or that head is
//!   untouched, and so are those of the arrows in between;
//! - nothing can have made it strict or sloppy.

use std::mem;

use memchr::memmem;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{
    ArrowExpr, Constructor, DebuggerStmt, Function, FunctionBody, Module, ModuleItem, Program,
    Script, Stmt, TsType,
};
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use crate::codemod::splice::{Patch, apply};
use crate::position::START;
use crate::position::range_of;

const PLACEHOLDER: &str = "debugger;";
/// The end of a placeholder's span, whose start is its number.
const MARK: BytePos = BytePos(u32::MAX >> 1);
/// A patch that adds or removes one of these can change the strictness of other code.
const MAKE_STRICT: [&str; 2] = ["use strict", "class"];

/// `target` is that of `new.target`, and an escape can spell any of the others.
const DEPEND_ON_HEAD: [&str; 6] = ["arguments", "await", "super", "target", "yield", "\\u"];

/// The statements that were taken out of a tree, each run with the range of its old text.
#[derive(Default)]
pub(super) struct Omissions(Vec<(Span, Vec<Stmt>)>);

impl Omissions {
    /// `edits` are the starts of the logged edits, in order.
    pub fn take_from(
        program: &mut Program,
        old: &str,
        patches: &[Patch],
        edits: &[BytePos],
    ) -> Self {
        let mut texts = patches
            .iter()
            .flat_map(|it| [&old[it.range.clone()], &it.text]);
        if texts.any(|text| {
            text.len() >= "class".len() && MAKE_STRICT.iter().any(|it| text.contains(it))
        }) {
            return Self::default();
        }
        let words = DEPEND_ON_HEAD
            .iter()
            .flat_map(|it| memmem::find_iter(old.as_bytes(), it));
        let mut dependent_words = Vec::from_iter(words);
        dependent_words.sort_unstable();
        let mut finder = Finder {
            dependent_words,
            patches,
            edits,
            has_same_context: true,
            omissions: Self::default(),
        };
        program.visit_mut_with(&mut finder);
        finder.omissions
    }

    /// `old` with placeholders and with `patches`. None if nothing is left out, or if a pass has
    /// put one piece of it in the tree twice.
    pub fn excerpt(&self, old: &str, patches: &[Patch]) -> Option<String> {
        if self.0.is_empty() {
            return None;
        }
        let placeholders = self.0.iter().map(|(span, _)| Patch {
            range: range_of(*span),
            text: PLACEHOLDER.to_owned(),
        });
        let mut all: Vec<Patch> = placeholders.chain(patches.iter().cloned()).collect();
        all.sort_by_key(|it| it.range.start);
        let is_disjoint = all
            .windows(2)
            .all(|it| it[0].range.end <= it[1].range.start);
        is_disjoint.then(|| apply(old, &all))
    }

    pub fn put_back(mut self, program: &mut Program) {
        if !self.0.is_empty() {
            program.visit_mut_with(&mut self);
        }
    }

    fn add(&mut self, range: Span, statements: Vec<Stmt>) -> Stmt {
        self.0.push((range, statements));
        let span = Span::new(BytePos(self.0.len() as u32), MARK);
        DebuggerStmt { span }.into()
    }

    fn restore<T: StmtLike>(&mut self, items: &mut Vec<T>) {
        for item in mem::take(items) {
            match item.as_stmt().map(Spanned::span).filter(|it| it.hi == MARK) {
                Some(span) => items.extend(self.0[span.lo.0 as usize - 1].1.drain(..).map(T::from)),
                None => items.push(item),
            }
        }
    }
}

impl VisitMut for Omissions {
    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        statements.visit_mut_children_with(self);
        self.restore(statements);
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        items.visit_mut_children_with(self);
        self.restore(items);
    }
}

struct Finder<'a> {
    patches: &'a [Patch],
    edits: &'a [BytePos],
    /// Where each of [`DEPEND_ON_HEAD`] stands in the old text, in order.
    dependent_words: Vec<usize>,
    /// The heads that decide what those mean in the code being walked are untouched.
    has_same_context: bool,
    omissions: Omissions,
}

impl VisitMut for Finder<'_> {
    fn visit_mut_ts_type(&mut self, _: &mut TsType) {}

    fn visit_mut_script(&mut self, script: &mut Script) {
        if self.has_same_directives(START, &script.body) {
            script.body.visit_mut_with(self);
        }
    }

    fn visit_mut_module(&mut self, module: &mut Module) {
        module.body.visit_mut_with(self);
    }

    fn visit_mut_function(&mut self, function: &mut Function) {
        if let Some(body) = &mut function.body {
            self.function(function.span, true, body);
        }
    }

    fn visit_mut_constructor(&mut self, constructor: &mut Constructor) {
        if let Some(body) = &mut constructor.body {
            self.function(constructor.span, true, body);
        }
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        if let Some(body) = arrow.body.as_mut_function_body() {
            self.function(arrow.span, self.has_same_context, body);
        }
    }

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        self.omit_runs(statements);
        statements.visit_mut_children_with(self);
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        self.omit_runs(items);
        items.visit_mut_children_with(self);
    }
}

impl Finder<'_> {
    fn function(&mut self, span: Span, has_same_surroundings: bool, body: &mut FunctionBody) {
        if span.is_dummy()
            || body.span.is_dummy()
            || !self.has_same_directives(body.span.lo, &body.stmts)
        {
            return;
        }
        let has_same_context =
            has_same_surroundings && self.is_untouched(span.with_hi(body.span.lo));
        let outer = mem::replace(&mut self.has_same_context, has_same_context);
        let inside = Span::new(body.span.lo + BytePos(1), body.span.hi - BytePos(1));
        if self.is_untouched(inside) && self.reads_the_same(inside) {
            body.stmts = vec![self.omissions.add(inside, mem::take(&mut body.stmts))];
        } else {
            body.stmts.visit_mut_with(self);
        }
        self.has_same_context = outer;
    }

    fn reads_the_same(&self, span: Span) -> bool {
        let (range, words) = (range_of(span), &self.dependent_words);
        let next = words.get(words.partition_point(|&it| it < range.start));
        self.has_same_context || next.is_none_or(|&it| it >= range.end)
    }

    fn omit_runs<T: StmtLike + Spanned>(&mut self, items: &mut Vec<T>) {
        if items.len() < 3 {
            return;
        }
        let may_go = |three: &[T]| {
            let [before, own, after] = [&three[0], &three[1], &three[2]].map(Spanned::span);
            three[1].as_stmt().is_some_and(|it| !is_string(it))
                && !before.is_dummy()
                && before.hi <= own.lo
                && own.hi <= after.lo
                && self.is_untouched(before.to(after))
                && self.reads_the_same(before.to(after))
        };
        let goes: Vec<bool> = [false]
            .into_iter()
            .chain(items.windows(3).map(may_go))
            .collect();
        if !goes.contains(&true) {
            return;
        }
        let mut run: Vec<Stmt> = Vec::new();
        for (index, item) in mem::take(items).into_iter().enumerate() {
            if goes.get(index) == Some(&true) {
                run.extend(item.try_into_stmt().ok());
                continue;
            }
            if let (Some(first), Some(last)) = (run.first(), run.last()) {
                let range = first.span().to(last.span());
                items.push(T::from(self.omissions.add(range, mem::take(&mut run))));
            }
            items.push(item);
        }
    }

    /// A string becomes a directive when the statement before it goes.
    fn has_same_directives(&self, start: BytePos, statements: &[Stmt]) -> bool {
        let last = statements.iter().take_while(|it| is_string(it)).last();
        last.is_none_or(|it| self.is_untouched(Span::new(start, it.span_hi())))
    }

    /// A patch right beside `span` touches it too.
    fn is_untouched(&self, span: Span) -> bool {
        let range = range_of(span);
        let patch = self.patches.get(
            self.patches
                .partition_point(|it| it.range.end < range.start),
        );
        let edit = self
            .edits
            .get(self.edits.partition_point(|&it| it < span.lo));
        patch.is_none_or(|it| it.range.start > range.end) && edit.is_none_or(|&it| it >= span.hi)
    }
}

fn is_string(statement: &Stmt) -> bool {
    let literal = statement.as_expr().and_then(|it| it.expr.as_lit());
    literal.is_some_and(|it| it.is_str())
}
