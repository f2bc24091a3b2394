//! How other modules are loaded, and the variables that hold them.

use swc_core::common::Span;
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::VisitWith;

use super::Config;
use super::exports::{one_liner, require};
use crate::ast::builders::{call, ident, member, var};
use crate::ast::names::NamePool;
use crate::compile::helpers::{Linkage, Runtime};

pub(super) struct Loader<'r, 'a> {
    pub config: Config,
    runtime: &'r mut Runtime<'a>,
    names: NamePool,
    tslib: Option<Ident>,
}

impl<'r, 'a> Loader<'r, 'a> {
    pub fn new(program: &Program, config: Config, runtime: &'r mut Runtime<'a>) -> Self {
        let mut names = NamePool::default();
        program.visit_with(&mut names);
        Self {
            config,
            runtime,
            names,
            tslib: None,
        }
    }

    /// A new variable that is named after the last part of `path`.
    pub fn variable(&mut self, path: &str) -> Ident {
        let last = path
            .trim_end_matches('/')
            .rsplit('/')
            .next()
            .unwrap_or(path);
        let mut stem = last.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        if stem.starts_with(|first: char| first.is_ascii_digit()) {
            stem.insert(0, '_');
        }
        ident(self.names.numbered(&stem))
    }

    /// The variable that holds tslib.
    pub fn tslib(&mut self) -> Ident {
        let variable = self.tslib.take().unwrap_or_else(|| self.variable("tslib"));
        self.tslib.insert(variable).clone()
    }

    pub fn is_tslib(&self, variable: &Ident) -> bool {
        self.tslib.as_ref() == Some(variable)
    }

    pub fn require_tslib(&self) -> Option<Stmt> {
        Some(var(self.tslib.clone()?, require("tslib")))
    }

    pub fn call_helper(&mut self, name: &str, arguments: Vec<Expr>) -> Expr {
        let helper = match self.runtime.linkage {
            Linkage::Import => member(self.tslib(), name),
            _ => self.runtime.helper(name).into(),
        };
        call(helper, arguments)
    }

    /// `module`, as `import * as` sees it.
    pub fn as_namespace(&mut self, module: Expr) -> Expr {
        self.through("__importStar", module)
    }

    /// `module`, with a `default`.
    pub fn with_default(&mut self, module: Expr) -> Expr {
        self.through("__importDefault", module)
    }

    /// `Promise.resolve().then(function () { return require("m"); })`
    pub fn dynamic_import(&mut self, source: Box<Expr>, span: Span) -> Expr {
        let (given, parameters, source) = match *source {
            Expr::Lit(Lit::Str(_)) => (Vec::new(), Vec::new(), source),
            // It is evaluated at once, and `this` must not change.
            _ => {
                let text = call(member("", "concat"), [*source]);
                (vec![text], vec![ident("s")], ident("s").into())
            }
        };
        let load = one_liner(parameters, self.as_namespace(require(source)), span);
        let start = call(member(ident("Promise"), "resolve"), given);
        member(start, "then").as_call(span, vec![load.as_arg()])
    }

    fn through(&mut self, helper: &str, module: Expr) -> Expr {
        match self.config.interop {
            true => self.call_helper(helper, vec![module]),
            false => module,
        }
    }
}
