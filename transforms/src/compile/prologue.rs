//! Where generated statements go: at the top of a body, or instead of another.

use std::mem;

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::VisitMut;

use crate::ast::builders::{block_at, statement, string, variable, variables};
use crate::ast::queries::{after_directives, after_leading, use_strict};
use crate::ast::search::visit_each;
use crate::compile::hints::Hint;

/// Starts a script with `"use strict";`. A module is strict already.
pub fn make_strict(program: &mut Program) {
    if let Program::Script(Script { body, .. }) = program
        && use_strict(&*body).is_none()
    {
        body.insert(0, statement(DUMMY_SP, string("use strict")));
    }
}

/// Whether `program` is a script that starts with `"use strict";`.
pub fn is_strict_script(program: &Program) -> bool {
    (program.as_script()).is_some_and(|it| use_strict(&it.body).is_some())
}

/// The index after the directives, and after `var _this = this;` and its kin.
pub(super) fn after_captures<T: StmtLike>(items: &[T]) -> usize {
    after_leading(items, is_capture)
}

/// The index after the directives, the captures and the temporaries.
pub(super) fn after_generated<T: StmtLike>(items: &[T]) -> usize {
    after_leading(items, |it| is_capture(it) || Hint::Temps.marks(it.span()))
}

fn is_capture(stmt: &Stmt) -> bool {
    let Stmt::Decl(Decl::Var(decl)) = stmt else {
        return false;
    };
    let is_captured = |first: &VarDeclarator| {
        let value = first.init.as_deref();
        value.is_some_and(|value| value.is_this() || value.is_ident_ref_to("arguments"))
            || (first.name.as_ident()).is_some_and(|name| name.sym.starts_with("_newTarget"))
    };
    decl.span == DUMMY_SP && decl.decls.first().is_some_and(is_captured)
}

/// Inserts `var _a, _b;` at `index`, if there are any.
pub(super) fn declare_temps<T: StmtLike>(
    items: &mut Vec<T>,
    index: usize,
    span: Span,
    temps: Vec<Ident>,
) {
    if !temps.is_empty() {
        let decls = temps.into_iter().map(|temp| variable(temp, None));
        items.insert(index, T::from(variables(span, decls).into()));
    }
}

/// Declares temporaries at the top of a file, and after its captures if `late`.
pub(super) fn declare_file_temps(program: &mut Program, temps: Vec<Ident>, late: bool) {
    fn at_top<T: StmtLike>(items: &mut Vec<T>, temps: Vec<Ident>, late: bool) {
        let index = if late {
            after_captures(items)
        } else {
            after_directives(items)
        };
        declare_temps(items, index, Hint::Temps.span(), temps);
    }
    match program {
        Program::Module(module) => at_top(&mut module.body, temps, late),
        Program::Script(script) => at_top(&mut script.body, temps, late),
    }
}

/// Visits a function for a lowering that tsc does before that of classes and arrows. Each such
/// lowering declares its `temps` in a statement of its own, above those of the ones before it.
pub(super) fn visit_with_temps<V: VisitMut>(
    visitor: &mut V,
    function: &mut Function,
    temps: fn(&mut V) -> &mut Vec<Ident>,
) {
    let Some(FunctionBody { stmts, .. }) = &mut function.body else {
        return;
    };
    // The keys of a class belong to the code around it, and its static fields do not.
    let start = match Hint::ClassBody.marks(function.span) {
        true => find_slot(stmts).unwrap_or(stmts.len()),
        false => 0,
    };
    visit_each(&mut stmts[..start], visitor);
    let outer = mem::take(temps(visitor));
    visit_each(&mut stmts[start..], visitor);
    let own = mem::replace(temps(visitor), outer);
    if !own.is_empty() {
        let end = find_slot(stmts).unwrap_or_else(|| after_captures(stmts));
        let earlier = stmts[..end]
            .iter()
            .rev()
            .take_while(|it| Hint::Temps.marks(it.span()));
        let index = end - earlier.count();
        declare_temps(stmts, index, Hint::Temps.span(), own);
    }
}

/// Marks where temporaries go in a constructor, and where a class's static fields start.
/// [`splice`] removes it.
pub(super) fn slot() -> Stmt {
    spliced(Vec::new())
}

pub(super) fn find_slot(stmts: &[Stmt]) -> Option<usize> {
    let is_empty = |stmt: &Stmt| stmt.as_block().is_some_and(|block| block.stmts.is_empty());
    stmts
        .iter()
        .position(|stmt| is_spliced(stmt) && is_empty(stmt))
}

fn is_spliced(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Block(block) if Hint::Spliced.marks(block.span))
}

/// Any number of statements where the tree has room for one. [`splice`] flattens it.
pub(super) fn spliced(stmts: Vec<Stmt>) -> Stmt {
    block_at(Hint::Spliced.span(), stmts).into()
}

/// Replaces each block marked [`Hint::Spliced`] with its statements.
pub(super) fn splice<T: StmtLike>(items: &mut Vec<T>) {
    if !items.iter().filter_map(T::as_stmt).any(is_spliced) {
        return;
    }
    for item in mem::replace(items, Vec::with_capacity(items.len())) {
        match item.try_into_stmt() {
            Ok(Stmt::Block(block)) if Hint::Spliced.marks(block.span) => {
                items.extend(block.stmts.into_iter().map(T::from))
            }
            Ok(stmt) => items.push(T::from(stmt)),
            Err(item) => items.push(item),
        }
    }
}
