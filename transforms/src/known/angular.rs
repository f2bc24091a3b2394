//! Tells AngularJS's `run`, `filter` and the like from the many other methods of those names.

use swc_core::ecma::ast::{Expr, ExprOrSpread, Function};

use super::names::Names;
use super::{ANGULAR, Row, rows};
use crate::ast::queries::{as_member, bare, last_name};

/// The first parameter of an ordinary callback. No service has such a name.
const CALLBACK_PARAMETERS: Names = Names("callback cb done e er err error failures next");

/// How the names of modules and injectors end.
const MODULE_NAMES: Names = Names("app filters injector mod module");

/// Whether the call looks like the one of AngularJS that `row` is about.
pub(super) fn may_be_injected(
    row: &Row,
    callee: &Expr,
    args: &[ExprOrSpread],
    index: usize,
) -> bool {
    let function = args.get(index).and_then(|it| bare(&it.expr).as_fn_expr());
    let function = function.map(|it| &*it.function);
    let is_of_another = rows(callee).any(|it| it.owner != row.owner && !it.object.is_empty());
    if is_of_another || function.is_some_and(|it| it.params.is_empty()) {
        return false;
    }
    let receiver = as_member(callee).map(|it| &*it.obj);
    receiver.is_some_and(may_be_module)
        || match row.name {
            // `x.filter("name", f)`, but not `x.filter(list, f)`.
            "filter" => args
                .first()
                .is_some_and(|it| matches!(bare(&it.expr), Expr::Lit(_) | Expr::Tpl(_))),
            "invoke" | "run" => function.is_some_and(|it| !is_ordinary_callback(it)),
            _ => true,
        }
}

fn is_ordinary_callback(function: &Function) -> bool {
    let first = function.params.first().and_then(|it| it.pat.as_ident());
    first.is_some_and(|it| CALLBACK_PARAMETERS.contains(&it.sym))
}

/// `app`, `adminModule`, or the result of a call such as `angular.module(…)` or `….factory(…)`.
fn may_be_module(object: &Expr) -> bool {
    match bare(object).as_call().and_then(|it| it.callee.as_expr()) {
        Some(callee) => rows(callee).any(|it| it.owner == ANGULAR || it.name == "value"),
        None => last_name(object)
            .map(str::to_ascii_lowercase)
            .is_some_and(|name| MODULE_NAMES.iter().any(|it| name.ends_with(it))),
    }
}
