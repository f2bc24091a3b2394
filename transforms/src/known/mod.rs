//! What the language, its hosts and libraries do with a function that they are given.
//!
//! This is one table, which every analysis reads. A row matches the end of a callee: `service`
//! matches `app.service`, and `vi.fn` only `vi.fn`. Several rows may match one callee.
//! A function in an options object has a row as if it went to a method: `$.ajax.success`.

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
pub(crate) use self::row::{Kind, Owner, Returns, Row, This, Use};
use crate::ast::queries::{as_member, bare, last_name};
use crate::reason::Reason;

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
pub(crate) fn demand_of(
    callee: &Expr,
    args: &[ExprOrSpread],
    index: usize,
    keep_callees: &[String],
) -> Option<Reason> {
    let known = rows(callee).find_map(|row| match row.use_of(index, args.len()) {
        Use::Constructs => Some(Reason::Constructed),
        Use::MayConstruct => Some(Reason::KeptCallee),
        Use::ReadsText | Use::Inspects => Some(Reason::Inspected),
        Use::Injects if may_be_injected(row, callee, args, index) => Some(Reason::Injected),
        _ => None,
    });
    let is_kept = (keep_callees.iter()).any(|it| ends_with(names_from_the_end(callee), it));
    match known {
        None | Some(Reason::Inspected) if is_kept => Some(Reason::KeptCallee),
        other => other,
    }
}

/// AngularJS shares the names of its methods with many others, so the call must look like its own.
fn may_be_injected(row: &Row, callee: &Expr, args: &[ExprOrSpread], index: usize) -> bool {
    let function = args.get(index).and_then(|it| bare(&it.expr).as_fn_expr());
    let is_of_another = rows(callee).any(|it| it.owner != row.owner && !it.object.is_empty());
    if is_of_another || function.is_some_and(|it| it.function.params.is_empty()) {
        return false;
    }
    // `app.filter("name", f)`, but not `utils.filter(list, f)`.
    let is_named = args
        .first()
        .is_some_and(|it| matches!(bare(&it.expr), Expr::Lit(_) | Expr::Tpl(_)));
    row.name != "filter" || is_named || as_member(callee).is_some_and(|it| may_be_module(&it.obj))
}

/// `app`, `adminModule`, or the result of a call such as `angular.module(…)` or `….factory(…)`.
fn may_be_module(object: &Expr) -> bool {
    match bare(object).as_call().and_then(|it| it.callee.as_expr()) {
        Some(callee) => rows(callee).any(|it| it.owner == ANGULAR || it.name == "value"),
        None => last_name(object)
            .map(str::to_ascii_lowercase)
            .is_some_and(|name| {
                ["app", "filters", "mod", "module"]
                    .iter()
                    .any(|it| name.ends_with(it))
            }),
    }
}

fn ends_with<'a>(mut names: impl Iterator<Item = &'a str>, path: &str) -> bool {
    path.rsplit('.').all(|part| names.next() == Some(part))
}

/// `c`, `b` and `a` for `a.b.c`.
fn names_from_the_end(callee: &Expr) -> impl Iterator<Item = &str> + Clone {
    iter::successors(Some(callee), |it| Some(&as_member(it)?.obj)).map_while(last_name)
}
