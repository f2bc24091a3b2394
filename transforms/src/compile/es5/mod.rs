//! The lowerings that match tsc byte for byte: all but generators, async functions and private members.
//!
//! They work on names alone, so the tree needs no resolver. The first walk finds what the file
//! holds, and each later one runs only if it has work to do.

pub(super) mod chains;
mod classes;
mod computed_keys;
mod descriptors;
mod destructuring;
mod literals;
mod loops;
mod object_spread;
mod operators;
pub(super) mod scopes;
mod shorthands;
mod spread;
mod tagged_templates;
mod templates;
mod walk;

use swc_core::common::Span;
use swc_core::ecma::ast::Program;
use swc_core::ecma::atoms::Atom;

use crate::compile::context::Context;
use crate::compile::names::name_placeholders;
use crate::lower::lower_all_functions;

/// Returns each built-in that a class extends.
pub(super) fn lower(program: &mut Program, context: &mut Context) -> Vec<(Span, Atom)> {
    context.helpers.note_declarations(program);
    let usage = scopes::resolve(program, &mut context.names, &context.erased.values);
    let mut built_ins = Vec::new();
    if usage.has_classes_or_super || usage.has_new_target {
        built_ins = classes::lower(program, context);
        built_ins.retain(|(_, name)| usage.globals.contains(name));
    }
    if usage.has_arrows_or_parameters || usage.has_classes_or_super {
        lower_all_functions(program, &mut context.names, usage.rebinds_arguments);
    }
    if usage.has_tagged_templates {
        operators::apply(tagged_templates::lower, program, context);
        tagged_templates::declare_caches(program, context);
    }
    if usage.has_logical_assignment {
        operators::apply(operators::logical_assignment, program, context);
    }
    if usage.has_chains {
        chains::lower(program, context);
    }
    if usage.has_exponentiation {
        operators::apply(operators::exponentiation, program, context);
    }
    walk::lower(program, context);
    name_placeholders(program, &mut context.names);
    built_ins
}
