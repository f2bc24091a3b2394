//! The calls that load a module or define one: `require`, and AMD's `define`.

use swc_core::atoms::Atom;
use swc_core::common::Spanned;
use swc_core::ecma::ast::{BinaryOp, Expr, ExprOrSpread};

use super::Walker;
use crate::ast::queries::{bare, last_name, object_of, string_value};
use crate::semantic::flow::calls::Call;
use crate::semantic::flow::model::Value;

/// What the factory of a `define` without a list gets.
const IMPLIED_DEPENDENCIES: [&str; 3] = ["require", "exports", "module"];

impl Walker<'_> {
    /// The module, if this is `require("name")`.
    pub(super) fn required(&mut self, callee: &Expr, args: &[ExprOrSpread]) -> Value {
        let is_require =
            callee.is_ident_ref_to("require") || is_method(callee, "module", "require");
        let ([only], true) = (args, is_require) else {
            return None;
        };
        self.model.import(specifier(&only.expr)?, true)
    }

    /// Calls the factory, if this is `define(["name"], factory)` or `require(["name"], factory)`.
    pub(super) fn load_asynchronously(
        &mut self,
        call: &Call,
        callee: &Expr,
        args: &[ExprOrSpread],
    ) {
        let Some(loader @ ("define" | "require" | "requirejs")) =
            callee.as_ident().map(|it| &*it.sym)
        else {
            return;
        };
        if args.is_empty() || self.facts.binding_at(callee.span()).is_some() {
            return;
        }
        let list = (0..)
            .zip(args)
            .find_map(|(index, it)| Some((index, it.expr.as_array()?)));
        let (index, names) = match list {
            Some((index, list)) => {
                let names = list.elems.iter().map(|it| string_value(&it.as_ref()?.expr));
                (index + 1, Vec::from_iter(names))
            }
            None => (args.len() - 1, IMPLIED_DEPENDENCIES.map(Some).into()),
        };
        let Some(factory) = self.model.argument(call, index).value else {
            return;
        };
        let modules = Vec::from_iter(names.into_iter().map(|name| match name? {
            "require" => None,
            "exports" => self.exports(),
            "module" => self.module(),
            name => self.model.import(name.into(), true),
        }));
        let made = self
            .model
            .call_values(Some(factory), None, &modules, call.span);
        if loader == "define" {
            let is_data = args.get(index).is_some_and(|it| it.expr.is_object());
            self.export_whole(if is_data { Some(factory) } else { made });
        }
    }
}

/// The module that `expr` names, if the text alone shows it.
pub(super) fn specifier(expr: &Expr) -> Option<Atom> {
    path_in(expr).map(Atom::from)
}

/// `__dirname` is `.`, which is what it comes to at the start of a specifier.
fn path_in(expr: &Expr) -> Option<String> {
    match bare(expr) {
        Expr::Ident(it) if it.sym == "__dirname" => Some(".".into()),
        Expr::Bin(it) if it.op == BinaryOp::Add => {
            let end = path_in(&it.right)?;
            Some(path_in(&it.left)? + &end)
        }
        Expr::Tpl(it) => {
            let mut path = it.quasis.first()?.raw.to_string();
            for (part, text) in it.exprs.iter().zip(&it.quasis[1..]) {
                path = path + &path_in(part)? + &text.raw;
            }
            Some(path)
        }
        Expr::Call(it) => {
            let (callee, first) = (it.callee.as_expr()?, &it.args.first()?.expr);
            if is_method(callee, "require", "resolve") {
                return path_in(first);
            }
            if !matches!(last_name(callee)?, "join" | "resolve")
                || !first.is_ident_ref_to("__dirname")
            {
                return None;
            }
            let parts: Option<Vec<_>> = it.args.iter().map(|it| path_in(&it.expr)).collect();
            Some(parts?.join("/"))
        }
        other => string_value(other).map(String::from),
    }
}

fn is_method(callee: &Expr, object: &str, name: &str) -> bool {
    object_of(callee, name).is_some_and(|it| it.is_ident_ref_to(object))
}
