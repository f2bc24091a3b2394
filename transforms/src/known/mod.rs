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
pub(crate) use self::row::{Given, Kind, Operation, Owner, Part, Returns, Row, RowId, This, Use};
use crate::ast::queries::{as_member, last_name, object_of, string_value};
use crate::reason::Reason;

/// The `f` of `f.apply`, unless it is a library with an `apply` of its own.
pub(crate) fn applied_function(callee: &Expr) -> Option<&Expr> {
    let is_library = |it: &Expr| {
        it.as_ident()
            .is_some_and(|it| names::OWN_APPLY.contains(&it.sym))
    };
    object_of(callee, "apply").filter(|it| !is_library(it))
}

/// Each row with one object and one name, in the order of the names.
static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let mut rows = Vec::new();
    for row in [language::ROWS, hosts::ROWS, libraries::ROWS].concat() {
        for name in row.name.split_whitespace() {
            rows.extend(row.object.split(' ').map(|object| Row {
                object,
                name,
                ..row
            }));
        }
    }
    rows.sort_by_key(|it| it.name);
    (0..)
        .zip(&mut rows)
        .for_each(|(id, row)| row.id = RowId(id));
    rows
});

static BY_NAME: LazyLock<FxHashMap<&str, &[Row]>> = LazyLock::new(|| {
    ROWS.chunk_by(|first, second| first.name == second.name)
        .map(|it| (it[0].name, it))
        .collect()
});

impl RowId {
    pub fn row(self) -> &'static Row {
        &ROWS[usize::from(self.0)]
    }
}

/// The rows for callees with this last name, whatever comes before it.
pub(crate) fn named(name: &str) -> &'static [Row] {
    BY_NAME.get(name).copied().unwrap_or_default()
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
/// The language's own functions are not among these: the link finds them under any name.
pub(crate) fn demand_of(callee: &Expr, args: &[ExprOrSpread], index: usize) -> Option<Reason> {
    let mut by_name = rows(callee).filter(|it| !it.is_of_language());
    by_name.find_map(|row| match row.use_of(index, args.len()) {
        Use::Constructs => Some(Reason::Constructed),
        // `sinon.spy(object, "name")` is about the method.
        Use::MayConstruct
            if index == 0
                && args
                    .get(1)
                    .is_some_and(|it| string_value(&it.expr).is_some())
                && row.owner == libraries::SINON =>
        {
            None
        }
        Use::MayConstruct => Some(Reason::KeptCallee),
        Use::ReadsText | Use::Inspects => Some(Reason::Inspected),
        Use::Injects if angular::may_be_injected(row, callee, args, index) => {
            Some(Reason::Injected)
        }
        _ => None,
    })
}

/// The functions inside `args[index]` that `callee` needs as they are.
pub(crate) fn demanded_parts(callee: &Expr, index: usize) -> impl Iterator<Item = &'static Part> {
    rows(callee)
        .flat_map(|it| it.parts)
        .filter(move |it| it.argument.is_none_or(|it| it == index))
}

/// Whether `callee` ends as one of the dotted `names` does.
pub(crate) fn is_among(callee: &Expr, names: &[String]) -> bool {
    names
        .iter()
        .any(|it| ends_with(names_from_the_end(callee), it))
}

fn ends_with<'a>(mut names: impl Iterator<Item = &'a str>, path: &str) -> bool {
    path.rsplit('.').all(|part| names.next() == Some(part))
}

/// `c`, `b` and `a` for `a.b.c`.
fn names_from_the_end(callee: &Expr) -> impl Iterator<Item = &str> + Clone {
    iter::successors(Some(callee), |it| Some(&as_member(it)?.obj)).map_while(last_name)
}

/// Whether `name` is a global function of the language or a host, through which no value gets from one file to another.
pub(crate) fn is_stateless_global(name: &str) -> bool {
    names::STATELESS_GLOBALS.contains(name)
        || named(name)
            .iter()
            .any(|it| it.owner == Owner::Global && it.object.is_empty())
}

pub(crate) fn is_method_of_language(name: &str) -> bool {
    named(name)
        .iter()
        .any(|it| matches!(it.owner, Owner::Method(_)))
}

/// Whether `callee` is named as a function of the language that reads the text of its only argument.
pub(crate) fn reads_text(callee: &Expr) -> bool {
    rows(callee).any(|it| {
        it.use_of(0, 1) == Use::ReadsText
            && (it.owner == Owner::Method(Kind::RegExp) || it.name == "String")
    })
}
