//! The parameters and body of a function or constructor, and whether the first can move into the
//! second.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{
    Constructor, Expr, Function, Lit, ParamOrTsParamProp, Pat, Stmt, TsParamPropParam, op,
};
use swc_core::ecma::utils::find_pat_ids;

use super::context::Context;
use super::inherited::Inherited;
use crate::ast::queries::{bare, is_direct_eval};
use crate::ast::search::find_expr;
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};

pub(super) struct Signature<'a> {
    pub span: Span,
    /// Without parameter properties.
    pub params: Vec<&'a mut Pat>,
    pub body: &'a mut Vec<Stmt>,
    /// How many arguments come before the last parameter.
    pub last_index: usize,
    /// Whatever comes before the last parameter in the list.
    pub before_last: Option<Span>,
    is_generator: bool,
    /// A parameter property that has a default.
    defaulted_property: Option<Span>,
}

impl<'a> Signature<'a> {
    pub fn of_function(function: &'a mut Function) -> Option<Self> {
        let previous = function.params.iter().nth_back(1).map(Spanned::span);
        Some(Self {
            span: function.span,
            last_index: function.params.len().saturating_sub(1),
            before_last: previous.or(function.this_param.as_ref().map(|it| it.span)),
            params: function.params.iter_mut().map(|it| &mut it.pat).collect(),
            body: &mut function.body.as_mut()?.stmts,
            is_generator: function.is_generator,
            defaulted_property: None,
        })
    }

    pub fn of_constructor(constructor: &'a mut Constructor) -> Option<Self> {
        let all = &mut constructor.params;
        let mut properties = all.iter().filter_map(ParamOrTsParamProp::as_ts_param_prop);
        let defaulted = properties.find(|it| matches!(it.param, TsParamPropParam::Assign(_)));
        Some(Self {
            span: constructor.span,
            defaulted_property: defaulted.map(|property| property.span),
            last_index: all.len().saturating_sub(1),
            before_last: all.iter().nth_back(1).map(Spanned::span),
            params: (all.iter_mut().filter_map(|it| it.as_mut_param()))
                .map(|it| &mut it.pat)
                .collect(),
            body: &mut constructor.body.as_mut()?.stmts,
            is_generator: false,
        })
    }

    /// The pass that each parameter calls for, where it is chosen.
    pub fn sites(&self, context: &Context<'_>) -> Vec<(PassName, Span)> {
        let own = self.params.iter().filter_map(|param| match &**param {
            Pat::Rest(rest) => Some((PassName::RestParams, rest.span)),
            pattern if pattern.is_assign() || needs_moving(pattern, context) => {
                Some((PassName::DefaultParams, pattern.span()))
            }
            _ => None,
        });
        let property = self.defaulted_property;
        own.chain(property.map(|span| (PassName::DefaultParams, span)))
            .filter(|(pass, _)| context.passes.contains(*pass))
            .collect()
    }

    /// Whether the code in the parameters can run in the body instead.
    pub fn check(&self, context: &Context<'_>) -> Result<(), Obstacle> {
        if context.leaves_nothing {
            return Ok(());
        }
        let sites = self.sites(context);
        if sites.is_empty() {
            // Nothing is lowered, so a pattern's defaults stay with it.
            return Reason::PassOff.rule_out(self.params.iter().find_map(|it| first_code(it)));
        }
        for (_, site) in &sites {
            context.ignored.check(*site)?;
        }
        Reason::ParameterProperty.rule_out(self.defaulted_property)?;
        Reason::ParameterProperty.rule_out(context.fields_in_the_way.get(&self.span).copied())?;
        if context.names.mentions_eval {
            let is_eval = |expr: &Expr| expr.as_call().is_some_and(is_direct_eval);
            let in_params = self.params.iter().find_map(|it| find_expr(&**it, is_eval));
            Reason::Eval.rule_out(in_params.or_else(|| find_expr(&*self.body, is_eval)))?;
        }
        if context.names.rebinds_arguments && !self.has_parameter("arguments") {
            let in_body = Inherited::by(&*self.body, &context.ignored).rebound_arguments;
            Reason::ArgumentsRebound.rule_out(in_body)?;
        }
        if self.is_generator {
            Reason::GeneratorParameters.rule_out(self.first_timed_step())?;
        }
        Reason::PassOff.rule_out(self.code_left_behind(context))
    }

    /// Where the function declares or assigns to `arguments`.
    pub fn rebound_arguments(&self, context: &Context<'_>) -> Option<Span> {
        if !context.names.rebinds_arguments {
            return None;
        }
        let ignored = &context.ignored;
        (self.params.iter())
            .find_map(|param| Inherited::by(&**param, ignored).rebound_arguments)
            .or_else(|| Inherited::by(&*self.body, ignored).rebound_arguments)
    }

    pub fn has_parameter(&self, name: &str) -> bool {
        let mut bindings = self
            .params
            .iter()
            .flat_map(|it| find_pat_ids::<_, Atom>(&**it));
        bindings.any(|binding| binding == name)
    }

    /// A step that would move, and whose result depends on when it runs.
    fn first_timed_step(&self) -> Option<Span> {
        let mut moving = (self.params.iter()).skip_while(|param| {
            !param.is_assign() && !param.is_rest() && first_code(param).is_none()
        });
        let timed = moving.find(|param| match &***param {
            Pat::Ident(_) => false,
            Pat::Rest(rest) => !rest.arg.is_ident(),
            Pat::Assign(default) => !default.left.is_ident() || !is_inert(&default.right),
            _ => true,
        });
        timed.map(|param| param.span())
    }

    /// With one pass off, code that stays in the list would not see what left it.
    fn code_left_behind(&self, context: &Context<'_>) -> Option<Span> {
        let staying = self.params.iter().filter(|param| {
            !context.passes.contains(match param.is_rest() {
                true => PassName::RestParams,
                false => PassName::DefaultParams,
            })
        });
        let is_harmless =
            |it: &Pat| matches!(it, Pat::Assign(it) if it.left.is_ident() && is_inert(&it.right));
        staying
            .filter(|it| !is_harmless(it))
            .find_map(|it| first_code(it))
    }
}

/// ES5 has no patterns, but `downlevel` moves one only to keep the order of evaluation.
fn needs_moving(pattern: &Pat, context: &Context<'_>) -> bool {
    context.leaves_nothing && !pattern.is_ident()
}

/// The first default or computed key in `pattern`.
pub(super) fn first_code(pattern: &Pat) -> Option<Span> {
    find_expr(pattern, |_| true)
}

/// Whether evaluating `expr` reads nothing and changes nothing.
pub(super) fn is_inert(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::Lit(literal) => !matches!(literal, Lit::JSXText(_)),
        Expr::Unary(unary) => unary.op != op!("delete") && bare(&unary.arg).is_lit(),
        Expr::Array(array) => array.elems.is_empty(),
        Expr::Object(object) => object.props.is_empty(),
        _ => false,
    }
}
