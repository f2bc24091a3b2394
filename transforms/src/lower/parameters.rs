//! Runs `default-params` and `rest-params` on each function. They share a walk because their
//! statements must come in the order of the parameters, and need the same preparation.

use std::mem;

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{
    ArrowExpr, Class, ClassMethod, Constructor, Function, MethodKind, Module, Pass, Pat,
    PrivateMethod, Script, SetterProp,
};
use swc_core::ecma::visit::{VisitMut, VisitMutWith, visit_mut_pass};

use super::captures::prologue_end;
use super::context::Context;
use super::signature::Signature;
use super::{default_params, parameter_scope, rest_params};
use crate::ast::queries::{skip_types, use_strict};
use crate::log::EditKind;
use crate::pass_name::PassName;
use crate::reason::Reason;

pub(super) fn parameters<'a>(context: &'a mut Context<'_>) -> impl Pass + 'a {
    visit_mut_pass(Parameters {
        context,
        strict: false,
        setter: None,
    })
}

struct Parameters<'a, 'b> {
    context: &'a mut Context<'b>,
    strict: bool,
    /// The function of the setter last entered, whose parameter cannot be optional.
    setter: Option<Span>,
}

impl Parameters<'_, '_> {
    /// Returns whether the last parameter is to go.
    fn lower(&mut self, mut signature: Signature<'_>, is_setter: bool) -> bool {
        let context = &mut *self.context;
        let sites = signature.sites(context);
        if sites.is_empty() {
            return false;
        }
        let verdict = signature.check(context);
        for &(pass, site) in &sites {
            match verdict {
                Ok(()) => context.log.change(pass, site),
                Err(obstacle) => context.log.skip(pass, site, obstacle),
            }
        }
        if verdict.is_err() {
            return false;
        }
        context.log.edit(signature.span, EditKind::Extended);

        let top = prologue_end(signature.body, &context.names);
        let body_copies = parameter_scope::separate_body(&mut signature, top, context);
        let linked = match self.strict {
            true => Vec::new(),
            false => parameter_scope::linked_to_arguments(&signature, context),
        };
        let mut steps = Vec::new();
        let mut temporaries = 0;
        if context.passes.contains(PassName::DefaultParams) {
            let params = &mut signature.params;
            steps.extend(default_params::lower(
                params,
                is_setter,
                &mut temporaries,
                context,
            ));
        }
        let has_rest = sites.iter().any(|(pass, _)| *pass == PassName::RestParams);
        if has_rest {
            steps.extend(rest_params::lower(
                &mut signature,
                &mut temporaries,
                context,
            ));
        }
        let copies = parameter_scope::unlink(&mut signature, &linked, context);
        let prologue = copies.into_iter().chain(steps).chain(body_copies);
        signature.body.splice(top..top, prologue);
        has_rest
    }

    fn strict_if(&mut self, strict: bool, node: &mut impl VisitMutWith<Self>) {
        let outer = self.strict;
        self.strict |= strict;
        node.visit_mut_children_with(self);
        self.strict = outer;
    }
}

impl VisitMut for Parameters<'_, '_> {
    skip_types!(VisitMut);

    fn visit_mut_function(&mut self, function: &mut Function) {
        let is_setter = mem::take(&mut self.setter) == Some(function.span);
        let strict = function.body.as_ref().and_then(|it| use_strict(&it.stmts));
        self.strict_if(strict.is_some(), function);
        if Signature::of_function(function).is_some_and(|it| self.lower(it, is_setter)) {
            function.params.pop();
        }
    }

    fn visit_mut_constructor(&mut self, constructor: &mut Constructor) {
        constructor.visit_mut_children_with(self);
        if Signature::of_constructor(constructor).is_some_and(|it| self.lower(it, false)) {
            constructor.params.pop();
        }
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        // Where `arrows` ran, it has said why this one stays.
        let passes = self.context.passes;
        for param in arrow
            .params
            .iter()
            .filter(|_| !passes.contains(PassName::Arrows))
        {
            let pass = match param {
                Pat::Rest(_) => PassName::RestParams,
                Pat::Assign(_) => PassName::DefaultParams,
                _ => continue,
            };
            if passes.contains(pass) {
                (self.context.log).skip(pass, param.span(), Reason::PassOff.at(arrow.span));
            }
        }
        let body = arrow.body.as_function_body();
        let strict = body.is_some_and(|it| use_strict(&it.stmts).is_some());
        self.strict_if(strict, arrow);
    }

    fn visit_mut_setter_prop(&mut self, setter: &mut SetterProp) {
        self.setter = Some(setter.function.span);
        setter.visit_mut_children_with(self);
    }

    fn visit_mut_class_method(&mut self, method: &mut ClassMethod) {
        self.setter = (method.kind == MethodKind::Setter).then_some(method.function.span);
        method.visit_mut_children_with(self);
    }

    fn visit_mut_private_method(&mut self, method: &mut PrivateMethod) {
        self.setter = (method.kind == MethodKind::Setter).then_some(method.function.span);
        method.visit_mut_children_with(self);
    }

    fn visit_mut_class(&mut self, class: &mut Class) {
        self.strict_if(true, class);
    }

    fn visit_mut_module(&mut self, module: &mut Module) {
        self.strict_if(true, module);
    }

    fn visit_mut_script(&mut self, script: &mut Script) {
        self.strict_if(use_strict(&script.body).is_some(), script);
    }
}
