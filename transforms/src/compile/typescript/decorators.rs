//! Experimental decorators become calls in a static block, which the lowering of classes then
//! spreads over the function that builds the class.
//!
//! ```ts
//! @sealed class A { @log run(@id a) { return A; } }
//! // becomes
//! class A {
//!     run(a) { return A_1; }
//!     static {
//!         var A_1;
//!         A_1 = A;
//!         __decorate([log, __param(0, id)], A.prototype, "run", null);
//!         A = A_1 = __decorate([sealed], A);
//!     }
//! }
//! ```
//!
//! The members of instances come first, then the static ones, then the class, which may be replaced.

use std::mem;

use rustc_hash::FxHashMap;

use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::drop_span;
use swc_core::ecma::visit::VisitMutWith;

use super::walk::Walk;
use crate::ast::builders::{
    array, assign, block_at, call, class_declaration, function_body, key_value, member, mention,
    null, number, plain_parameter, returning, statement, store, string, undefined,
};
use crate::ast::queries::{is_constant, key_name};
use crate::compile::hints::Hint;
use crate::compile::prologue::declare_temps;

impl Walk<'_, '_> {
    pub(super) fn has_decorators(&self, class: &Class) -> bool {
        let is_decorated = |member: &ClassMember| match member {
            ClassMember::ClassProp(field) => !field.decorators.is_empty(),
            ClassMember::Method(method) => is_decorated(&method.function),
            ClassMember::Constructor(constructor) => {
                constructor.params.iter().any(|param| match param {
                    ParamOrTsParamProp::Param(it) => !it.decorators.is_empty(),
                    ParamOrTsParamProp::TsParamProp(it) => !it.decorators.is_empty(),
                })
            }
            _ => false,
        };
        self.syntax.has_decorators
            && (!class.decorators.is_empty() || class.body.iter().any(is_decorated))
    }

    /// `(() => { class A {} return A; })()`, since only a declaration can be replaced.
    pub(super) fn class_expression(&mut self, ClassExpr { ident, mut class }: ClassExpr) -> Expr {
        let name = ident.unwrap_or_else(|| self.context.names.numbered("class"));
        let mut stmts = Vec::from_iter(self.class(&name, &mut class));
        let result = returning(DUMMY_SP, mention(&name));
        stmts.extend([class_declaration(name, class), result]);
        let body = Box::new(function_body(DUMMY_SP, stmts).into());
        call(
            ArrowExpr {
                body,
                ..ArrowExpr::default()
            },
            [],
        )
    }

    /// Visits the class `name`. Returns a statement that must come before it.
    pub(super) fn class(&mut self, name: &Ident, class: &mut Class) -> Option<Stmt> {
        if !self.has_decorators(class) {
            class.visit_mut_with(self);
            return None;
        }
        if let Some(first) = class.decorators.first() {
            class.span.lo = class.span.lo.min(first.span.lo);
        }
        let outer_temps = mem::take(&mut self.context.temps);
        let own = self.class_decorators(class);
        let mut steps = self.member_decorators(name, &mut class.body);
        let temps = mem::replace(&mut self.context.temps, outer_temps);

        class.super_class.visit_mut_with(self);
        let is_replaced = !own.is_empty();
        self.decorated
            .extend(is_replaced.then(|| (name.clone(), None)));
        class.body.visit_mut_with(self);
        let alias = self.decorated.pop_if(|_| is_replaced).and_then(|it| it.1);
        if is_replaced {
            let replaced = self.decorate(own, [mention(name).into()]);
            let replaced = alias
                .iter()
                .fold(replaced, |value, alias| assign(alias.clone(), value));
            steps.push(statement(DUMMY_SP, assign(mention(name), replaced)));
        }

        let set_alias = (alias.clone())
            .map(|alias| statement(Hint::ClassAlias.span(), assign(alias, mention(name))));
        let block = |stmts| {
            ClassMember::from(StaticBlock {
                span: Hint::Decorators.span(),
                body: block_at(DUMMY_SP, stmts),
            })
        };
        let mut head = Vec::new();
        if self.syntax.has_private_members {
            // SWC's pass makes each block a function, whose variables the methods would not see.
            class.body.splice(..0, set_alias.map(|it| block(vec![it])));
            class.body.push(block(steps));
            declare_temps(
                &mut head,
                0,
                DUMMY_SP,
                alias.into_iter().chain(temps).collect(),
            );
            return head.pop();
        }
        declare_temps(&mut head, 0, DUMMY_SP, temps);
        declare_temps(&mut head, 0, DUMMY_SP, Vec::from_iter(alias));
        class.body.push(block(
            head.into_iter().chain(set_alias).chain(steps).collect(),
        ));
        None
    }

    fn class_decorators(&mut self, class: &mut Class) -> Vec<Expr> {
        let mut all = self.take(&mut class.decorators);
        let mut constructors = class
            .body
            .iter_mut()
            .filter_map(ClassMember::as_mut_constructor);
        let Some(constructor) = constructors.find(|it| it.body.is_some()) else {
            return all;
        };
        let mut params = Vec::from_iter(constructor.params.iter_mut().map(|param| {
            let (mut plain, span, decorators) = match param {
                ParamOrTsParamProp::Param(it) => (it.clone(), &mut it.span, &mut it.decorators),
                ParamOrTsParamProp::TsParamProp(it) => (
                    plain_parameter(it.clone()),
                    &mut it.span,
                    &mut it.decorators,
                ),
            };
            decorators.clear();
            skip_decorators(&mut plain);
            *span = plain.span;
            plain
        }));
        all.extend(self.take_from_parameters(&mut params));
        if self.syntax.has_metadata && !all.is_empty() {
            all.push(self.parameter_types(&params));
        }
        all
    }

    fn member_decorators(&mut self, class: &Ident, members: &mut [ClassMember]) -> Vec<Stmt> {
        let partners = accessor_partners(members);
        let (mut steps, mut static_steps) = (Vec::new(), Vec::new());
        for position in 0..members.len() {
            let all = match &mut members[position] {
                ClassMember::ClassProp(field) if !field.decorators.is_empty() => {
                    self.field_decorators(field)
                }
                ClassMember::Method(it)
                    if is_decorated(&it.function) && it.function.body.is_some() =>
                {
                    let partner = partners
                        .get(&position)
                        .and_then(|it| members.get_disjoint_mut([position, *it]).ok());
                    match partner {
                        Some([ClassMember::Method(own), ClassMember::Method(other)]) => {
                            self.method_decorators(own, Some(other))
                        }
                        _ => members[position]
                            .as_mut_method()
                            .map(|it| self.method_decorators(it, None))
                            .unwrap_or_default(),
                    }
                }
                _ => continue,
            };
            let (is_static, key, descriptor) = match &mut members[position] {
                ClassMember::ClassProp(field) => (field.is_static, &mut field.key, undefined()),
                ClassMember::Method(method) => (method.is_static, &mut method.key, null()),
                _ => continue,
            };
            let key = match key {
                PropName::Computed(key) if !is_constant(&key.expr) => {
                    store(&mut key.expr, self.context.temp())
                }
                PropName::Ident(name) => {
                    // The comments between a decorator and the name are not printed with the name.
                    name.span = DUMMY_SP;
                    string(name.sym.clone())
                }
                PropName::Str(name) => string(name.value.clone()),
                key => drop_span(key_value(key.clone())),
            };
            let (steps, target) = match is_static {
                true => (&mut static_steps, mention(class).into()),
                false => (&mut steps, member(mention(class), "prototype")),
            };
            steps.push(statement(
                DUMMY_SP,
                self.decorate(all, [target, key, descriptor]),
            ));
        }
        steps.append(&mut static_steps);
        steps
    }

    fn field_decorators(&mut self, field: &mut ClassProp) -> Vec<Expr> {
        if field.key.is_computed() {
            // Its key has to be computed, so it must not be erased.
            (field.declare, field.is_abstract) = (false, false);
        }
        let mut all = self.take(&mut field.decorators);
        if self.syntax.has_metadata {
            all.push(self.type_entry("design:type", field.type_ann.as_deref()));
        }
        all
    }

    /// A getter and its setter, the `partner`, are one property, which is decorated once.
    fn method_decorators(
        &mut self,
        method: &mut ClassMethod,
        partner: Option<&mut ClassMethod>,
    ) -> Vec<Expr> {
        let kind = method.kind;
        let (own, other) = (&mut *method.function, partner.map(|it| &mut *it.function));
        let mut all = self.take(&mut own.decorators);
        let (with_params, getter) = match other {
            Some(other) => {
                all.extend(self.take(&mut other.decorators));
                if kind == MethodKind::Getter {
                    (other, Some(own))
                } else {
                    (own, Some(other))
                }
            }
            None => (own, None),
        };
        all.extend(self.take_from_parameters(&mut with_params.params));
        if self.syntax.has_metadata {
            all.extend(self.method_metadata(kind, with_params, getter.as_deref()));
        }
        all
    }

    fn take(&mut self, decorators: &mut Vec<Decorator>) -> Vec<Expr> {
        decorators.visit_mut_with(self);
        decorators.drain(..).map(|it| *it.expr).collect()
    }

    fn take_from_parameters(&mut self, params: &mut [Param]) -> Vec<Expr> {
        let mut all = Vec::new();
        for (position, param) in params.iter_mut().enumerate() {
            skip_decorators(param);
            for decorator in self.take(&mut param.decorators) {
                all.push(
                    self.context
                        .call_helper("__param", [number(position), decorator]),
                );
            }
        }
        all
    }

    fn decorate<const N: usize>(&mut self, decorators: Vec<Expr>, target: [Expr; N]) -> Expr {
        let list = array(decorators).with_span(Hint::Decorators.span());
        self.context
            .call_helper("__decorate", [list].into_iter().chain(target))
    }
}

fn is_decorated(function: &Function) -> bool {
    !function.decorators.is_empty() || function.params.iter().any(|it| !it.decorators.is_empty())
}

/// For the position of each getter or setter, that of the other one with its name.
fn accessor_partners(members: &[ClassMember]) -> FxHashMap<usize, usize> {
    let (mut firsts, mut partners) = (FxHashMap::default(), FxHashMap::default());
    for (position, member) in members.iter().enumerate() {
        if let Some(accessor) = member
            .as_method()
            .filter(|it| it.kind != MethodKind::Method)
            && let Some(name) = key_name(&accessor.key)
            && let Some(first) = firsts.insert((accessor.is_static, name), position)
        {
            partners.extend([(first, position), (position, first)]);
        }
    }
    partners
}

/// The comments before a parameter go with its decorators.
fn skip_decorators(param: &mut Param) {
    if !param.decorators.is_empty() {
        param.span.lo = param.pat.span_lo();
    }
}
