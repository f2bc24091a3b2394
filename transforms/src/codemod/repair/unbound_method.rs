//! `unbound-method`: a method that uses `this`, and is passed without its object, gets bound.
//!
//! ```js
//! setTimeout(this.tick, 1000);
//! // becomes
//! setTimeout(this.tick.bind(this), 1000);
//! ```

use rustc_hash::FxHashMap;

use super::findings::{Findings, Fix};
use super::given_this::{Callees, Given, event_target, removes_listener};
use super::intent::{Intent, given_in_words};
use crate::known::names::{COMPONENT_SECTIONS, Names};
use crate::reason::{Obstacle, Reason};
use crate::semantic::Analysis;
use crate::semantic::objects::{CallForm, Handover, MethodReference, ObjectModel, Path};

/// Callees that make a class of an object literal, and bind none of its methods.
const PLAIN_FACTORIES: [&str; 5] = ["assign", "extend", "freeze", "include", "widget"];

/// What shows that an object literal is for Vue or React's `createClass`, which bind its methods.
const COMPONENT_HOOKS: Names =
    Names("componentDidMount componentWillMount getInitialState props setState");

pub(super) fn find(analysis: &Analysis<'_>, model: &ObjectModel, findings: &mut Findings<'_>) {
    let facts = analysis.facts;
    let callees = Callees { model, facts };
    let (removals, references): (Vec<_>, Vec<_>) =
        (model.references.iter()).partition(|it| removes_listener(it.handover.callee.name()));
    let removals: FxHashMap<_, _> = removals.iter().map(|it| (&it.name, it.span)).collect();
    for reference in references {
        let Some((given, verdict)) = finding(&callees, reference) else {
            continue;
        };
        let is_kept = matches!(given, Given::EventTarget | Given::Unknown);
        let removal = removals.get(&reference.name).filter(|_| is_kept);
        let verdict = Reason::ListenerRemoved
            .rule_out(removal.copied())
            .and(verdict);
        let now = given_in_words(given, Some(&reference.handover));
        let now = format!("`this` in `{}` is {now}", reference.name);
        let object = model.resolve(&reference.object).in_words();
        let fixes = verdict.map(|()| vec![(reference.property, Fix::BindToObject)]);
        findings.add(reference.span, &now, &object, fixes);
    }
}

/// What `this` the method gets, if that is not its object, and whether we are sure.
fn finding(
    callees: &Callees<'_>,
    reference: &MethodReference,
) -> Option<(Given, Result<(), Obstacle>)> {
    let (model, handover) = (callees.model, &*reference.handover);
    let function = model.unbound_method(&reference.object, &reference.name)?;
    let object = &model.resolve(&reference.object);
    let is_constructor =
        reference.name.starts_with(char::is_uppercase) || reference.name == "constructor";
    if model[function].uses.is_empty()
        || is_constructor
        || marks_stack(handover)
        || may_be_bound_by_library(model, object, handover)
    {
        return None;
    }
    let intent = Intent {
        model,
        function,
        object,
    };
    let given = callees.given_by(handover);
    // A variable beside it may be its `this`, as in Backbone's `on(name, method, this)`.
    let is_given_object = handover.other_objects.contains(&reference.object)
        || event_target(&handover.callee).is_some_and(|it| it == reference.object);
    let unsure = Err(Reason::UnknownCallee.at(handover.span));
    let verdict = match given {
        Given::Nothing | Given::Timer => Ok(()),
        Given::LikelyNothing => intent.known_member().map(|_| Ok(()))?,
        Given::LibraryObject => return None,
        Given::Unknown if callees.only_calls_its_argument(handover) => unsure,
        Given::EventTarget | Given::Unknown if is_given_object => return None,
        Given::EventTarget if has_context_argument(handover) => return None,
        Given::EventTarget => intent.distinctive_member().map(|_| Ok(()))?,
        Given::Unknown => intent.distinctive_member().map(|_| unsure)?,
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
fn may_be_bound_by_library(model: &ObjectModel, object: &Path, handover: &Handover) -> bool {
    let Some(callee) = model
        .literals
        .get(object)
        .filter(|_| !object.is_prototype())
    else {
        return false;
    };
    COMPONENT_SECTIONS.contains(object.name())
        || handover.form == CallForm::JsxAttribute
        || (callee.as_ref()).is_some_and(|it| !PLAIN_FACTORIES.contains(&it.name()))
        || (COMPONENT_HOOKS.iter()).any(|it| model.knows(object, it, None))
}
