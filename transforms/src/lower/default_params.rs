//! `default-params`: a default moves into the body.
//!
//! ```js
//! function f(z = 1, { x } = {}) {}
//! // becomes
//! function f(z, _a) {
//!     if (z === void 0) { z = 1; }
//!     var { x } = _a === void 0 ? {} : _a;
//! }
//! ```

use swc_core::common::Spanned;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;

use super::context::Context;
use super::signature::first_code;
use crate::ast::builders::{
    assign, binary, block, keyword_type, mention, or_default, type_annotation, undefined, var, when,
};
use crate::ast::queries::{has_object_rest, name_span, take_type};
use crate::log::EditKind;

/// Leaves plain names in `params`, and returns the statements that do their work.
pub(super) fn lower(
    params: &mut [&mut Pat],
    is_setter: bool,
    temporaries: &mut u32,
    context: &mut Context<'_>,
) -> Vec<Stmt> {
    let last_required = params.iter().rposition(|param| is_required(param));
    let mut steps = Vec::new();
    for (index, param) in params.iter_mut().enumerate() {
        match param {
            Pat::Assign(default) => {
                let optional = context.source.typed && !is_setter && last_required < Some(index);
                let (name, own_steps) = lower_default(default, optional, temporaries, context);
                **param = name.into();
                steps.extend(own_steps);
            }
            // A pattern follows the defaults before it, and takes its own code along.
            Pat::Array(_) | Pat::Object(_)
                if context.leaves_nothing || !steps.is_empty() || first_code(param).is_some() =>
            {
                let name = stand_in(param, temporaries, context);
                steps.push(var(param.take(), mention(&name)));
                **param = name.into();
            }
            _ => {}
        }
    }
    steps
}

fn lower_default(
    default: &mut AssignPat,
    optional: bool,
    temporaries: &mut u32,
    context: &mut Context<'_>,
) -> (BindingIdent, Vec<Stmt>) {
    let (mut target, value) = (*default.left.take(), default.right.take());
    context.log.drop_between(target.span_hi(), value.span_lo());
    context.log.edit(value.span(), EditKind::Moved);
    context.log.drop_between(value.span_hi(), default.span.hi);
    let mut name = match &target {
        Pat::Ident(name) => name.clone(),
        _ => stand_in(&mut target, temporaries, context),
    };
    if optional && !name.id.optional {
        name.id.span = name_span(&name);
        context.log.edit(name.id.span, EditKind::MadeOptional);
        name.id.optional = true;
        name.type_ann = name.type_ann.or_else(|| literal_type(&value));
    }
    // tsc takes an object's rest apart earlier, which leaves it a plain parameter with a default.
    let is_plain = target.is_ident() || (context.leaves_nothing && has_object_rest(&target));
    if !is_plain {
        let step = var(target, or_default(mention(&name).into(), *value));
        return (name, vec![step]);
    }
    let is_missing = binary(mention(&name), op!("==="), undefined());
    let set = block(assign(mention(&name), value).into_stmt());
    let mut steps = vec![when(is_missing, *set, None)];
    steps.extend((!target.is_ident()).then(|| var(target, mention(&name))));
    (name, steps)
}

/// A temporary that replaces `pattern` and takes its type.
fn stand_in(pattern: &mut Pat, temporaries: &mut u32, context: &mut Context<'_>) -> BindingIdent {
    let type_ann = take_type(pattern);
    context.log.edit(pattern.span(), EditKind::Replaced);
    let id = Ident::new_no_ctxt(context.names.supply.temporary(temporaries), pattern.span());
    BindingIdent { id, type_ann }
}

fn is_required(param: &Pat) -> bool {
    match param {
        Pat::Assign(_) | Pat::Rest(_) => false,
        Pat::Ident(name) => !name.optional,
        _ => true,
    }
}

/// The type that a checker inferred from the default.
fn literal_type(value: &Expr) -> Option<Box<TsTypeAnn>> {
    let kind = match value.as_lit()? {
        Lit::Num(_) => TsKeywordTypeKind::TsNumberKeyword,
        Lit::Str(_) => TsKeywordTypeKind::TsStringKeyword,
        Lit::Bool(_) => TsKeywordTypeKind::TsBooleanKeyword,
        _ => return None,
    };
    Some(type_annotation(keyword_type(kind)))
}
