//! The calls that load a module or define one: `require`, and AMD's `define`.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{BinaryOp, Expr, ExprOrSpread, Ident};

use super::Walker;
use crate::ast::queries::{bare, last_name, object_of, string_value};
use crate::semantic::flow::parts::Call;
use crate::semantic::flow::solver::Value;

/// What the factory of a `define` without a list gets.
const IMPLIED_DEPENDENCIES: [&str; 3] = ["require", "exports", "module"];
/// Variables that double one another would make a text of any length.
const LONGEST_PATH: usize = 1 << 10;

/// What a variable is to the loading of modules.
pub(super) enum Loading {
    Path(KnownPath),
    /// What `createRequire` returned.
    Require,
}

/// As much of a path as the text shows. `__dirname` is `.`, which is what it comes to at the start.
#[derive(Clone, Default)]
pub(super) struct KnownPath {
    start: String,
    is_whole: bool,
}

impl KnownPath {
    fn whole(text: &str) -> Self {
        Self {
            start: text.into(),
            is_whole: true,
        }
    }

    fn then(mut self, rest: impl FnOnce() -> Self) -> Self {
        if self.is_whole {
            let rest = rest();
            self.start += &rest.start;
            self.is_whole = rest.is_whole && self.start.len() < LONGEST_PATH;
        }
        self
    }
}

impl Walker<'_> {
    /// The modules that this may load, if it is a `require`.
    pub(super) fn required(&mut self, callee: &Expr, args: &[ExprOrSpread], span: Span) -> Value {
        let is_require = callee.is_ident_ref_to("require")
            || is_method(callee, "module", "require")
            || matches!(self.loading_of(callee), Some(Loading::Require));
        let ([only], true) = (args, is_require) else {
            return None;
        };
        self.model.note_load(span);
        self.model.import(self.specifier(&only.expr)?, true)
    }

    /// The module that `expr` names. If only the start of a relative path is known, `*` ends it.
    pub(super) fn specifier(&self, expr: &Expr) -> Option<Atom> {
        let KnownPath { start, is_whole } = self.path_in(expr);
        match is_whole {
            true => Some(start.into()),
            false => start.starts_with('.').then(|| format!("{start}*").into()),
        }
    }

    /// `var name = value`
    pub(super) fn note_for_loading(&mut self, name: &Ident, value: &Expr) {
        let callee = value.as_call().and_then(|it| it.callee.as_expr());
        let loading = match callee.and_then(|it| last_name(it)) {
            Some("createRequire") => Loading::Require,
            _ => match self.path_in(value) {
                path if path.start.is_empty() => return,
                path => Loading::Path(path),
            },
        };
        self.loading
            .extend(self.facts.binding_at(name.span).map(|it| (it, loading)));
    }

    fn loading_of(&self, expr: &Expr) -> Option<&Loading> {
        let name = expr.as_ident().filter(|_| !self.loading.is_empty())?;
        self.loading.get(&self.facts.binding_at(name.span)?)
    }

    fn path_in(&self, expr: &Expr) -> KnownPath {
        let with = |path: KnownPath, part: &Expr| path.then(|| self.path_in(part));
        match bare(expr) {
            Expr::Ident(it) if it.sym == "__dirname" => KnownPath::whole("."),
            Expr::Bin(it) if it.op == BinaryOp::Add => with(self.path_in(&it.left), &it.right),
            // The default is the one value that can be known.
            Expr::Bin(it) if it.op == BinaryOp::LogicalOr => self.path_in(&it.right),
            Expr::Tpl(it) => {
                let mut texts = it.quasis.iter().map(|it| KnownPath::whole(&it.raw));
                let first = texts.next().unwrap_or_default();
                (it.exprs.iter().zip(texts))
                    .fold(first, |path, (part, text)| with(path, part).then(|| text))
            }
            Expr::Call(it) => {
                let (Some(callee), [first, others @ ..]) = (it.callee.as_expr(), &it.args[..])
                else {
                    return KnownPath::default();
                };
                if !matches!(last_name(callee), Some("join" | "resolve")) {
                    return KnownPath::default();
                }
                let separated = |path: KnownPath| path.then(|| KnownPath::whole("/"));
                (others.iter()).fold(self.path_in(&first.expr), |path, part| {
                    with(separated(path), &part.expr)
                })
            }
            other => match (string_value(other), self.loading_of(other)) {
                (Some(text), _) => KnownPath::whole(text),
                (_, Some(Loading::Path(path))) => path.clone(),
                _ => KnownPath::default(),
            },
        }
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

fn is_method(callee: &Expr, object: &str, name: &str) -> bool {
    object_of(callee, name).is_some_and(|it| it.is_ident_ref_to(object))
}
