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

use super::stage::Stage;
use crate::ast::builders::{array, assign, call, ident, string, undefined, variable, variables};

pub(super) fn lower(program: &mut Program, stage: &mut Stage) {
    let mut pass = TaggedTemplates {
        stage,
        caches: Vec::new(),
    };
    program.visit_mut_with(&mut pass);
    if pass.caches.is_empty() {
        return;
    }
    let caches = Stmt::from(variables(DUMMY_SP, pass.caches));
    match program {
        Program::Module(module) => module.body.push(caches.into()),
        Program::Script(script) => script.body.push(caches),
    }
}

struct TaggedTemplates<'s, 'a> {
    stage: &'s mut Stage<'a>,
    /// A tag gets the same object each time that one template is evaluated.
    caches: Vec<VarDeclarator>,
}

impl VisitMut for TaggedTemplates<'_, '_> {
    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        expr.visit_mut_children_with(self);
        let Expr::TaggedTpl(TaggedTpl { span, tag, tpl, .. }) = expr else {
            return;
        };
        let cache = ident(self.stage.global_name("template"));
        self.caches.push(variable(cache.clone(), None));
        let strings = [cooked, raw].map(|text| array(tpl.quasis.iter().map(text)));
        let make = self.stage.runtime.helper("__makeTemplateObject");
        let filled = assign(cache.clone(), call(make, strings));
        let mut arguments = vec![cache.make_bin(op!("||"), filled).as_arg()];
        arguments.extend(tpl.exprs.drain(..).map(ExprOrSpread::from));
        *expr = tag.take().as_call(*span, arguments);
    }
}

/// A piece with a bad escape has no cooked value.
fn cooked(piece: &TplElement) -> Expr {
    piece.cooked.clone().map_or_else(undefined, string)
}

fn raw(piece: &TplElement) -> Expr {
    piece.raw.replace("\r\n", "\n").replace('\r', "\n").into()
}
