//! How other modules are loaded, and the variables that hold them.

use rustc_hash::FxHashSet;
use swc_core::atoms::Atom;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::Config;
use super::nodes::{require, returning};
use crate::ast::builders::{ident, member, var};
use crate::compile::swc_passes::{Linkage, Runtime};

pub(super) struct Loader<'r, 'a> {
    pub config: Config,
    runtime: &'r mut Runtime<'a>,
    /// The file's names that look like `math_1`.
    taken: Numbered,
    tslib: Option<Ident>,
}

impl<'r, 'a> Loader<'r, 'a> {
    pub fn new(program: &Program, config: Config, runtime: &'r mut Runtime<'a>) -> Self {
        let mut taken = Numbered::default();
        program.visit_with(&mut taken);
        Self {
            config,
            runtime,
            taken,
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
        if !stem.ends_with('_') {
            stem.push('_');
        }
        let mut names = (1..).map(|number| Atom::from(format!("{stem}{number}")));
        ident((names.find(|name| self.taken.0.insert(name.clone()))).unwrap_or_default())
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

    pub fn call_helper(&mut self, name: &str, arguments: Vec<ExprOrSpread>) -> Expr {
        let helper = match self.runtime.linkage {
            Linkage::Import => member(self.tslib(), name),
            _ => self.runtime.helper(name).into(),
        };
        helper.as_call(DUMMY_SP, arguments)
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
                let text = member("", "concat").as_call(DUMMY_SP, vec![source.as_arg()]);
                (vec![text.as_arg()], vec![ident("s")], ident("s").into())
            }
        };
        let load = returning(parameters, self.as_namespace(require(source)), span);
        let start = member(ident("Promise"), "resolve").as_call(DUMMY_SP, given);
        member(start, "then").as_call(span, vec![load.as_arg()])
    }

    fn through(&mut self, helper: &str, module: Expr) -> Expr {
        match self.config.interop {
            true => self.call_helper(helper, vec![module.as_arg()]),
            false => module,
        }
    }
}

#[derive(Default)]
struct Numbered(FxHashSet<Atom>);

impl Visit for Numbered {
    fn visit_ident(&mut self, ident: &Ident) {
        if ident.sym.ends_with(|last: char| last.is_ascii_digit()) {
            self.0.insert(ident.sym.clone());
        }
    }
}
