//! `bind`: a function that is given the `this` of the code around it becomes an arrow.
//!
//! ```js
//! on(function () { this.go(); }.bind(this));    on(() => { this.go(); });
//! on(_.bind(function () { this.go(); }, this)); on(() => { this.go(); });
//! list.map(function () { this.go(); }, this);   list.map(() => { this.go(); });
//! _.each(list, function () { this.go(); }, this); _.each(list, () => { this.go(); });
//! (function () { this.go(); }).call(this);      (() => { this.go(); })();
//! ```

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::util::take::Take;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{CallExpr, Expr, Pass};
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use super::types::TypeHints;
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::Log;
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::reshape::function_to_arrow;
use crate::semantic::binders::{Binder, Form, Receiver, Shape};
use crate::semantic::{Allowances, Analysis, BindingId, Facts, FunctionId, Question};

/// For each alias of `this`, whether it goes in this round.
pub(super) type AliasVerdicts = FxHashMap<BindingId, bool>;

pub(super) struct Plan {
    /// The functions that this pass speaks for, whether or not they change.
    pub sites: FxHashSet<FunctionId>,
    /// Those among them that become arrows.
    pub functions: Vec<FunctionId>,
}

pub(super) fn plan(
    analysis: &Analysis<'_>,
    types: &TypeHints,
    aliases: &AliasVerdicts,
    log: &mut Log,
) -> Plan {
    let facts = analysis.facts;
    let (mut sites, mut functions) = (FxHashSet::default(), Vec::new());
    let is_chosen = analysis.settings.passes.contains(PassName::Bind);
    for id in facts.function_ids().filter(|_| is_chosen) {
        let Some(binder) = binder_of(analysis, id) else {
            continue;
        };
        let receiver = match binder.receiver {
            Receiver::This => Ok(()),
            Receiver::Variable(name) => {
                match facts.binding_at(name).and_then(|it| aliases.get(&it)) {
                    Some(&goes) => Reason::AliasStays.rule_out((!goes).then_some(name)),
                    None => continue,
                }
            }
        };
        let verdict = may_unbind(analysis, types, id, binder).and(receiver);
        // Such a callback can still be an arrow, with the argument left where it is.
        if verdict.is_err() && binder.form.is_argument() && facts[id].this.is_none() {
            continue;
        }
        sites.insert(id);
        let verdict = log.site(PassName::Bind, facts[id].span, verdict);
        functions.extend(verdict.map(|()| id));
    }
    Plan { sites, functions }
}

impl Plan {
    pub fn targets(&self, facts: &Facts) -> Targets {
        self.functions
            .iter()
            .map(|&it| (facts[it].span, ()))
            .collect()
    }

    /// The `_` of each `_.bind` that goes.
    pub fn lost_uses(&self, facts: &Facts) -> impl Iterator<Item = Span> {
        let binders = self
            .functions
            .iter()
            .filter_map(|&it| facts[it].binder.as_deref());
        binders
            .filter(|it| it.form == Form::Helper)
            .map(|it| it.object)
    }
}

/// The call that gives a function its `this`. A second argument of some unknown `map` or `find`
/// counts only if the function shows, by using `this`, that it is meant as that.
pub(super) fn binder_of<'a>(analysis: &Analysis<'a>, id: FunctionId) -> Option<&'a Binder> {
    let function = &analysis.facts[id];
    function.binder.as_deref().filter(|binder| {
        binder.form != Form::ThisArgument
            || function.this.is_some()
            || analysis.findings().goes_to_builtin(function.span)
    })
}

/// Whether an arrow can stand for the function and its binder, given that the receiver is `this`.
pub(super) fn may_unbind(
    analysis: &Analysis<'_>,
    types: &TypeHints,
    id: FunctionId,
    binder: &Binder,
) -> Result<(), Obstacle> {
    let (facts, findings, function) = (analysis.facts, analysis.findings(), &analysis.facts[id]);
    let is_chosen = analysis.settings.passes.contains(PassName::Bind);
    Reason::PassOff.rule_out((!is_chosen).then_some(binder.call))?;
    analysis.this_exists(function.parent, binder.call.lo)?;
    let own_object = || analysis.own_object(facts.binding_at(binder.object)?);
    Reason::CustomCallee.rule_out(match binder.form {
        Form::Helper | Form::Context { .. } => own_object(),
        Form::ThisArgument if findings.goes_to_builtin(function.span) => None,
        Form::ThisArgument if binder.method == "from" => Some(binder.object),
        Form::ThisArgument => analysis.own_method(&binder.method),
        Form::Bind | Form::Call => None,
    })?;
    if binder.form == Form::ThisArgument && !findings.goes_to_builtin(function.span) {
        Reason::NoThisArgument.rule_out(analysis.wrappers().method_taking(function.span))?;
    }
    if let Form::Context {
        is_ignored_by_lodash_4: true,
    } = binder.form
    {
        Reason::LodashVersion.rule_out(analysis.may_have_lodash_4().then_some(binder.object))?;
    }
    if matches!(binder.form, Form::Bind | Form::Helper) {
        analysis.ask(Question::Name, id)?;
        analysis.may_stand_for(function.span, binder.call)?;
    }
    let allowed = Allowances {
        this: true,
        arguments: analysis.settings.passes.contains(PassName::ArgumentsToRest),
        early_use: false,
    };
    analysis.may_be_arrow_given(id, allowed)?;
    types.check_unbinding(facts, id, binder)
}

pub(super) fn bind(targets: Targets, log: &mut Log) -> impl Pass + '_ {
    fold_pass(Bind { targets, log })
}

struct Bind<'a> {
    targets: Targets,
    log: &'a mut Log,
}

impl Fold for Bind<'_> {
    enter_only_targets!();

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        match expr.fold_children_with(self) {
            Expr::Call(call) => match Shape::of(&call) {
                Some(shape) if self.targets.has(shape.function.function.span) => {
                    let (form, index) = (shape.form, shape.function_index);
                    self.unbind(call, form, index)
                }
                _ => call.into(),
            },
            other => other,
        }
    }
}

impl Bind<'_> {
    fn unbind(&mut self, mut call: CallExpr, form: Form, function_index: Option<usize>) -> Expr {
        let callee = call.callee.span();
        let slot = match function_index {
            Some(index) => Some(&mut call.args[index].expr),
            None => call
                .callee
                .as_mut_expr()
                .and_then(|it| Some(&mut it.as_mut_member()?.obj)),
        };
        let Some(slot) = slot else { return call.into() };
        let (outer, inner) = (slot.span(), slot.unwrap_parens_mut());
        if let Expr::Fn(function) = inner {
            *inner = function_to_arrow(*function.function.take(), self.log).into();
        }
        match form {
            Form::Bind | Form::Helper => {
                let Span { lo, hi } = inner.span();
                let arrow = inner.take();
                self.log.drop_between(call.span.lo, lo);
                self.log.drop_between(hi, call.span.hi);
                return arrow;
            }
            Form::Call => {
                call.callee = slot.take().into();
                let receiver = call.args.remove(0);
                let next = call
                    .args
                    .first()
                    .map_or(call.span.hi - BytePos(1), Spanned::span_lo);
                self.log.drop_between(outer.hi, callee.hi);
                self.log.drop_between(receiver.span_lo(), next);
            }
            Form::ThisArgument | Form::Context { .. } => {
                if let (Some(receiver), Some(last)) = (call.args.pop(), call.args.last()) {
                    self.log.drop_between(last.span_hi(), receiver.span_hi());
                }
            }
        }
        call.into()
    }
}
