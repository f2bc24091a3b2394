//! Keeps two things that defaults and rest parameters bring with them, and that tsc loses.
//!
//! - Parameters have a scope of their own: in `function f(a = x) { var x; }` the default means an
//!   outer `x`. The body's becomes `x_1`.
//! - `arguments[0]` and the first parameter are two variables, even in sloppy mode. Where that
//!   could show, the parameter becomes `a_1`, and the body starts with `var a = a_1;`.

use swc_core::atoms::Atom;
use swc_core::common::Spanned;
use swc_core::ecma::ast::{Ident, Pat, Stmt};
use swc_core::ecma::utils::find_pat_ids;
use swc_core::ecma::visit::VisitMutWith;

use super::context::Context;
use super::mentions::{ArgumentsUse, Mentions, declared_in};
use super::rename::Rename;
use super::signature::Signature;
use crate::ast::builders::{ident, mention, var};
use crate::ast::queries::name_span;
use crate::ast::search::visit_each;
use crate::log::EditKind;
use crate::pass_name::PassName;

/// Renames what the body, from `top` on, declares and the parameters must not see.
/// Returns the statements that give a renamed `var` the value of its parameter.
pub(super) fn separate_body(
    signature: &mut Signature<'_>,
    top: usize,
    context: &mut Context<'_>,
) -> Vec<Stmt> {
    if context.names.rebinds_arguments && signature.has_parameter("arguments") {
        // The loop of a rest parameter needs the real one.
        let (from, to) = (
            &"arguments".into(),
            &context.names.supply.numbered("arguments"),
        );
        let log = &mut *context.log;
        let mut rename = Rename { from, to, log };
        (signature.params.iter_mut()).for_each(|it| it.visit_mut_with(&mut rename));
        signature.body.visit_mut_with(&mut rename);
    }
    let params = signature.params.iter();
    let bindings: Vec<Atom> = params.clone().flat_map(|it| find_pat_ids(&**it)).collect();
    let mentions = Mentions::of_parameters(params.map(|it| &**it));
    let body = &mut signature.body[top..];
    let mut copies = Vec::new();
    for (name, is_function) in declared_in(body) {
        let is_parameter = bindings.contains(&name);
        let clashes = match is_parameter {
            true => is_function || mentions.in_closures.contains(&name),
            false => mentions.all.contains(&name),
        };
        if clashes {
            let (from, to) = (&name, &context.names.supply.numbered(&name));
            let log = &mut *context.log;
            visit_each(body, &mut Rename { from, to, log });
            if is_parameter && !is_function {
                copies.push(var(ident(to.clone()), ident(name)));
            }
        }
    }
    copies
}

/// In sloppy mode, the indexes of the parameters between which and `arguments` a write could pass.
pub(super) fn linked_to_arguments(signature: &Signature<'_>, context: &Context<'_>) -> Vec<usize> {
    let stays_complex = signature.params.iter().any(|param| match param {
        Pat::Rest(_) => !context.passes.contains(PassName::RestParams),
        Pat::Assign(_) => !context.passes.contains(PassName::DefaultParams),
        _ => false,
    });
    let params = signature.params.iter().map(|it| &**it);
    let usage = ArgumentsUse::of(params.clone(), signature.body, &context.names.arguments);
    if stays_complex || !usage.reads {
        return Vec::new();
    }
    let is_linked = |param: &Pat| match param {
        Pat::Assign(default) => default.left.is_ident(),
        Pat::Ident(name) => usage.may_write || usage.assigned.contains(&name.sym),
        _ => false,
    };
    let linked = params.enumerate().filter(|(_, param)| is_linked(param));
    linked.map(|(index, _)| index).collect()
}

/// Renames those parameters, whose defaults have been lowered, and returns the copies of them.
pub(super) fn unlink(
    signature: &mut Signature<'_>,
    linked: &[usize],
    context: &mut Context<'_>,
) -> Vec<Stmt> {
    let mut copies = Vec::new();
    for &index in linked {
        if let Pat::Ident(name) = &mut *signature.params[index] {
            let original = mention(name);
            name.id = Ident {
                span: name_span(name),
                sym: context.names.supply.numbered(&name.sym),
                ..name.id
            };
            context.log.edit(name.id.span(), EditKind::Replaced);
            copies.push(var(original, mention(name)));
        }
    }
    copies
}
