//! Tagged templates.
//!
//! ```js
//! tag`a${b}`
//! ```
//! ```js
//! tag(_template1 || (_template1 = __makeTemplateObject(["a", ""], ["a", ""])), b)
//! var _template1;
//! ```
//!
//! SWC's pass cannot serve: it lowers untagged templates too, whatever `--templates` says.

use swc_core::common::{DUMMY_SP, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::nodes::var_statement;
use super::stage::Stage;
use crate::ast::builders::ident;

pub(super) fn lower(program: &mut Program, stage: &mut Stage) {
    let mut pass = TaggedTemplates {
        stage,
        caches: Vec::new(),
    };
    program.visit_mut_with(&mut pass);
    if pass.caches.is_empty() {
        return;
    }
    let caches = var_statement(pass.caches.into_iter().map(|cache| (cache.into(), None)));
    match program {
        Program::Module(module) => module.body.push(caches.into()),
        Program::Script(script) => script.body.push(caches),
    }
}

struct TaggedTemplates<'s, 'a> {
    stage: &'s mut Stage<'a>,
    /// A tag gets the same object each time that one template is evaluated.
    caches: Vec<Ident>,
}

impl VisitMut for TaggedTemplates<'_, '_> {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        let Expr::TaggedTpl(TaggedTpl { span, tag, tpl, .. }) = expr else {
            return;
        };
        let cache = ident(self.stage.names.lasting("template"));
        self.caches.push(cache.clone());
        let strings = vec![array_of(tpl, cooked), array_of(tpl, raw)];
        let make = self.stage.runtime.helper("__makeTemplateObject");
        let made = make.as_call(DUMMY_SP, strings);
        let filled = made.make_assign_to(op!("="), cache.clone().into());
        let mut arguments = vec![cache.make_bin(op!("||"), filled).as_arg()];
        arguments.extend(tpl.exprs.drain(..).map(ExprOrSpread::from));
        *expr = tag.take().as_call(*span, arguments);
    }
}

fn array_of(template: &Tpl, string: fn(&TplElement) -> Expr) -> ExprOrSpread {
    let element = |piece| Some(string(piece).as_arg());
    let array = ArrayLit {
        span: DUMMY_SP,
        elems: template.quasis.iter().map(element).collect(),
    };
    array.as_arg()
}

/// A piece with a bad escape has no cooked value.
fn cooked(piece: &TplElement) -> Expr {
    match &piece.cooked {
        Some(value) => Str::from(value.clone()).into(),
        None => *Expr::undefined(DUMMY_SP),
    }
}

fn raw(piece: &TplElement) -> Expr {
    piece.raw.replace("\r\n", "\n").replace('\r', "\n").into()
}
