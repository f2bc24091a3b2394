//! `unbound-method`: a method that uses `this`, and is passed without its object, gets bound.
//!
//! ```js
//! setTimeout(this.tick, 1000);
//! // becomes
//! setTimeout(this.tick.bind(this), 1000);
//! ```

use rustc_hash::FxHashMap;
use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::{Expr, MemberExpr, Pass};
use swc_core::ecma::utils::ExprFactory;
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use super::callees::{Callees, Given, event_target, removes_listener};
use super::intent::{Intent, given_in_words};
use super::method_places::COMPONENT_SECTIONS;
use super::path::Path;
use super::survey::{CallForm, Handover, MethodReference, Survey};
use crate::ast::builders::{member, mention, this};
use crate::ast::queries::bare;
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::semantic::Analysis;

const PASS: PassName = PassName::UnboundMethod;

/// Callees that make a class of an object literal, and bind none of its methods.
const PLAIN_FACTORIES: [&str; 5] = ["assign", "extend", "freeze", "include", "widget"];

/// What shows that an object literal is for Vue or React's `createClass`, which bind its methods.
const COMPONENT_HOOKS: [&str; 5] = [
    "componentDidMount",
    "componentWillMount",
    "getInitialState",
    "props",
    "setState",
];

/// By where the method's name starts.
pub(super) type Plan = Targets;

pub(super) fn plan(analysis: &Analysis<'_>, survey: &Survey, log: &mut Log) -> Plan {
    let facts = analysis.facts;
    let callees = Callees { survey, facts };
    let (removals, references): (Vec<_>, Vec<_>) =
        (survey.references.iter()).partition(|it| removes_listener(it.handover.callee.name()));
    let removals: FxHashMap<_, _> = removals.iter().map(|it| (&it.name, it.span)).collect();
    let mut targets = Vec::new();
    for reference in references {
        let Some((given, verdict)) = finding(&callees, reference) else {
            continue;
        };
        let is_kept = matches!(given, Given::EventTarget | Given::Unknown);
        let removal = removals.get(&reference.name).filter(|_| is_kept);
        let verdict = (analysis.ignored.check(reference.span))
            .and(Reason::ListenerRemoved.rule_out(removal.copied()))
            .and(verdict);
        let now = given_in_words(given, Some(&reference.handover));
        let now = format!("`this` in `{}` is {now}", reference.name);
        let object = survey.resolve(&reference.object).in_words();
        match verdict {
            Ok(()) => {
                let note = format!("{now}; once bound it will be {object}");
                log.fix(PASS, reference.span, note);
                targets.push((reference.property, ()));
            }
            Err(obstacle) => {
                let note = format!("{now}, but {object} seems to be meant");
                log.report(PASS, reference.span, obstacle, note);
            }
        }
    }
    targets.into_iter().collect()
}

/// What `this` the method gets, if that is not its object, and whether we are sure.
fn finding(
    callees: &Callees<'_>,
    reference: &MethodReference,
) -> Option<(Given, Result<(), Obstacle>)> {
    let (survey, handover) = (callees.survey, &*reference.handover);
    let function = survey.unbound_method(&reference.object, &reference.name)?;
    let object = &survey.resolve(&reference.object);
    let is_constructor =
        reference.name.starts_with(char::is_uppercase) || reference.name == "constructor";
    if survey[function].uses.is_empty()
        || is_constructor
        || marks_stack(handover)
        || may_be_bound_by_library(survey, object, handover)
    {
        return None;
    }
    let intent = Intent {
        survey,
        function,
        object,
    };
    let given = callees.given_by(handover);
    // A variable beside it may be its `this`, as in Backbone's `on(name, method, this)`.
    let is_given_object = handover.companions.contains(&reference.object)
        || event_target(&handover.callee).is_some_and(|it| it == reference.object);
    let unsure = Err(Reason::UnknownCallee.at(handover.span));
    let verdict = match given {
        Given::Nothing | Given::Timer => Ok(()),
        Given::LikelyNothing => intent.known_member().map(|_| Ok(()))?,
        Given::LibraryObject => return None,
        Given::Unknown if callees.only_calls_its_argument(handover) => unsure,
        Given::EventTarget | Given::Unknown if is_given_object => return None,
        Given::EventTarget if has_context_argument(handover) => return None,
        Given::EventTarget => intent.telling_member().map(|_| Ok(()))?,
        Given::Unknown => intent.telling_member().map(|_| unsure)?,
    };
    match intent.deliberate_use(given, Some(handover)) {
        Some(cause) => (intent.known_member()).map(|_| (given, Err(Reason::BothMeant.at(cause)))),
        None => Some((given, verdict)),
    }
}

/// An error takes a method to know where its stack trace starts, and does not call it.
fn marks_stack(handover: &Handover) -> bool {
    let name = handover.callee.name();
    name.ends_with("Error") && handover.form == CallForm::New || name == "captureStackTrace"
}

/// `emitter.on(name, listener, context)`. The DOM takes options there.
fn has_context_argument(handover: &Handover) -> bool {
    !handover.is_last && handover.callee.name() != "addEventListener"
}

/// Vue, Pinia, React's `createClass` and others bind the methods of the literal that they get.
fn may_be_bound_by_library(survey: &Survey, object: &Path, handover: &Handover) -> bool {
    let Some(callee) = survey
        .literals
        .get(object)
        .filter(|_| !object.is_prototype())
    else {
        return false;
    };
    COMPONENT_SECTIONS.contains(&object.name())
        || handover.form == CallForm::JsxAttribute
        || (callee.as_ref()).is_some_and(|it| !PLAIN_FACTORIES.contains(&it.name()))
        || (COMPONENT_HOOKS.iter()).any(|it| survey.knows(object, it, None))
}

pub(super) fn unbound_method(targets: Plan, log: &mut Log) -> impl Pass + '_ {
    fold_pass(UnboundMethod { targets, log })
}

struct UnboundMethod<'a> {
    targets: Plan,
    log: &'a mut Log,
}

impl Fold for UnboundMethod<'_> {
    enter_only_targets!();

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        match expr.fold_children_with(self) {
            Expr::Member(method) if self.targets.has(method.prop.span()) => {
                self.log.edit(method.span, EditKind::Extended);
                let receiver = said_again(&method.obj).as_arg();
                member(method, "bind").as_call(DUMMY_SP, vec![receiver])
            }
            other => other,
        }
    }
}

/// A new node for `this`, `a` or `a.b`.
fn said_again(object: &Expr) -> Expr {
    match bare(object) {
        Expr::Ident(name) => mention(name).into(),
        Expr::Member(it) => Expr::Member(MemberExpr {
            span: DUMMY_SP,
            obj: Box::new(said_again(&it.obj)),
            prop: it.prop.clone(),
        }),
        _ => this(),
    }
}
