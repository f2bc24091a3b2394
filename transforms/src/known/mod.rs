//! What the language, its hosts and libraries do with a function that they are given.
//!
//! This is one table, which every analysis reads. A row matches the end of a callee: `service`
//! matches `app.service`, and `vi.fn` only `vi.fn`. Several rows may match one callee.
//! A function in an options object has a row as if it went to a method: `$.ajax.success`.

mod angular;
pub(crate) mod directives;
mod hosts;
mod language;
pub(crate) mod libraries;
pub(crate) mod members;
pub(crate) mod names;
mod row;

use std::iter;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::{Expr, ExprOrSpread};

pub(crate) use self::hosts::EVENTS;
pub(crate) use self::libraries::{ANGULAR, BACKBONE, BLUEBIRD, JQUERY};
pub(crate) use self::row::{Given, Kind, Operation, Owner, Returns, Row, This, Use};
use crate::ast::queries::{as_member, last_name, object_of};
use crate::reason::Reason;

/// The `f` of `f.apply`, unless it is a library with an `apply` of its own.
pub(crate) fn applied_function(callee: &Expr) -> Option<&Expr> {
    let is_library = |it: &Expr| {
        it.as_ident()
            .is_some_and(|it| names::OWN_APPLY.contains(&it.sym))
    };
    object_of(callee, "apply").filter(|it| !is_library(it))
}

static BY_NAME: LazyLock<FxHashMap<&str, Vec<Row>>> = LazyLock::new(|| {
    let mut table = FxHashMap::<_, Vec<_>>::default();
    for row in [language::ROWS, hosts::ROWS, libraries::ROWS].concat() {
        for name in row.name.split_whitespace() {
            let rows = (row.object.split(' ')).map(|object| Row {
                object,
                name,
                ..row
            });
            table.entry(name).or_default().extend(rows);
        }
    }
    table
});

/// The rows for callees with this last name, whatever comes before it.
pub(crate) fn named(name: &str) -> &'static [Row] {
    BY_NAME.get(name).map_or(&[], Vec::as_slice)
}

/// The rows that match `callee`.
pub(crate) fn rows(callee: &Expr) -> impl Iterator<Item = &'static Row> {
    matching(names_from_the_end(callee))
}

/// The rows that match a callee, whose names are given from the last to the first.
pub(crate) fn matching<'a>(
    mut names: impl Iterator<Item = &'a str> + Clone,
) -> impl Iterator<Item = &'static Row> {
    let rows = names.next().map_or(&[][..], named);
    (rows.iter()).filter(move |it| it.object.is_empty() || ends_with(names.clone(), it.object))
}

/// Why a function that `callee` gets as `args[index]` must stay a function, if it must.
///
/// The language's own functions are not among these: the flow finds them under any name.
pub(crate) fn demand_of(
    callee: &Expr,
    args: &[ExprOrSpread],
    index: usize,
    keep_callees: &[String],
) -> Option<Reason> {
    let mut by_name = rows(callee).filter(|it| !it.is_of_language());
    let known = by_name.find_map(|row| match row.use_of(index, args.len()) {
        Use::Constructs => Some(Reason::Constructed),
        Use::MayConstruct => Some(Reason::KeptCallee),
        Use::ReadsText | Use::Inspects => Some(Reason::Inspected),
        Use::Injects if angular::may_be_injected(row, callee, args, index) => {
            Some(Reason::Injected)
        }
        _ => None,
    });
    let is_kept = (keep_callees.iter()).any(|it| ends_with(names_from_the_end(callee), it));
    match known {
        None | Some(Reason::Inspected) if is_kept => Some(Reason::KeptCallee),
        other => other,
    }
}

fn ends_with<'a>(mut names: impl Iterator<Item = &'a str>, path: &str) -> bool {
    path.rsplit('.').all(|part| names.next() == Some(part))
}

/// `c`, `b` and `a` for `a.b.c`.
fn names_from_the_end(callee: &Expr) -> impl Iterator<Item = &str> + Clone {
    iter::successors(Some(callee), |it| Some(&as_member(it)?.obj)).map_while(last_name)
}
