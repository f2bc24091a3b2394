//! Tagged templates. A tag gets the same object each time that one template is evaluated.
//!
//! ```js
//! tag`a${b}`;
//! // becomes
//! tag(templateObject_1 || (templateObject_1 = __makeTemplateObject(["a", ""], ["a", ""])), b);
//! var templateObject_1;
//! ```
//!
//! In a script, tsc makes a new object each time. We keep it there too, under a name that no other
//! script has.

use swc_core::common::util::take::Take;
use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;

use crate::ast::builders::{array, assign, binary, call, string, undefined};
use crate::ast::names::fingerprint;
use crate::compile::context::Context;
use crate::compile::names::Placeholder;
use crate::compile::prologue::declare_temps;

pub(super) fn lower(expr: &mut Expr, context: &mut Context) {
    let Expr::TaggedTpl(TaggedTpl { span, tag, tpl, .. }) = expr else {
        return;
    };
    let cache = context.names.numbered("templateObject");
    context.template_caches.push(cache.clone());
    // A piece with a bad escape has no cooked value.
    let cooked = (tpl.quasis.iter()).map(|it| it.cooked.clone().map_or_else(undefined, string));
    let raw =
        (tpl.quasis.iter()).map(|it| string(it.raw.replace("\r\n", "\n").replace('\r', "\n")));
    let made = context.call_helper("__makeTemplateObject", [array(cooked), array(raw)]);
    let texts = binary(cache.clone(), op!("||"), assign(cache, made));
    let values = tpl.exprs.drain(..).map(|it| *it);
    *expr = call(*tag.take(), [texts].into_iter().chain(values)).with_span(*span);
}

/// Declares the variables at the end of the file.
pub(super) fn declare_caches(program: &mut Program, context: &mut Context) {
    let caches = context.template_caches.take();
    match program {
        Program::Module(module) => {
            let is_added_export = |it: &&ModuleItem| {
                let export = it.as_module_decl().and_then(ModuleDecl::as_export_named);
                export.is_some_and(|it| it.span().is_dummy() && it.specifiers.is_empty())
            };
            let end = module.body.len()
                - module
                    .body
                    .last()
                    .iter()
                    .filter(|it| is_added_export(it))
                    .count();
            declare_temps(&mut module.body, end, DUMMY_SP, caches);
        }
        Program::Script(script) => {
            let base = format!("templateObject_{}", fingerprint(context.source.text));
            for cache in &caches {
                context
                    .names
                    .replace(cache, Placeholder::Numbered(base.as_str().into()));
            }
            let end = script.body.len();
            declare_temps(&mut script.body, end, DUMMY_SP, caches);
        }
    }
}
