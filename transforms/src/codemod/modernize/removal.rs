//! Takes declarators and statements out of a list of statements.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Decl, Stmt};

use crate::log::{EditKind, Log};

/// Removes what `goes` picks: the statement itself, or some of its declarators. Returns whether
/// anything is left of it.
pub(super) fn trim(statement: &mut Stmt, goes: impl Fn(Span) -> bool, log: &mut Log) -> bool {
    let is_left = match statement {
        Stmt::Decl(Decl::Var(declaration)) => trim_list(&mut declaration.decls, goes, log),
        _ => !goes(statement.span()),
    };
    if !is_left {
        log.edit(statement.span(), EditKind::RemovedStatement);
    }
    is_left
}

/// An element takes the comma after it along; the last ones take the comma before. If all would go,
/// none does, and the result is false.
pub(super) fn trim_list<T: Spanned>(
    all: &mut Vec<T>,
    goes: impl Fn(Span) -> bool,
    log: &mut Log,
) -> bool {
    let Some(last_kept) = all.iter().rposition(|it| !goes(it.span())) else {
        return false;
    };
    for pair in all[..=last_kept]
        .windows(2)
        .filter(|pair| goes(pair[0].span()))
    {
        log.drop_between(pair[0].span().lo, pair[1].span().lo);
    }
    log.drop_between(all[last_kept].span().hi, all[all.len() - 1].span().hi);
    all.retain(|it| !goes(it.span()));
    true
}
