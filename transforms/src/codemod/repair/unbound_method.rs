//! `unbound-method`: a method that uses `this`, and is passed or taken without its object, gets bound.
//!
//! ```js
//! setTimeout(this.tick, 1000);
//! // becomes
//! setTimeout(this.tick.bind(this), 1000);
//! ```

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::Span;
use swc_core::ecma::ast::Ident;

use super::Evidence;
use super::findings::{Findings, Fix};
use super::given_object::{Caller, Given};
use super::given_this::removes_listener;
use crate::known::names::{COMPONENT_SECTIONS, Names};
use crate::reason::{Obstacle, Reason};
use crate::semantic::Way;
use crate::semantic::objects::{
    CallForm, Extraction, Handover, MethodReference, ObjectModel, Path, Pattern, Role,
};

/// Callees that make a class of an object literal, and bind none of its methods.
const PLAIN_FACTORIES: [&str; 5] = ["assign", "extend", "freeze", "include", "widget"];

/// What shows that an object literal is for Vue or React's `createClass`, which bind its methods.
const COMPONENT_HOOKS: Names =
    Names("componentDidMount componentWillMount getInitialState props setState");

type Verdict = Result<(), Obstacle>;

pub(super) fn find(evidence: &Evidence<'_>, findings: &mut Findings<'_>) {
    let model = evidence.model;
    let mut add = |reference: &MethodReference, given: Given, fix: Result<Fix, Obstacle>| {
        let now = format!("`this` in `{}` is {}", reference.name, given.in_words());
        let object = model.resolve(&reference.object).in_words();
        let fixes = fix.map(|it| vec![(reference.property, it)]);
        findings.add(reference.span, &now, &object, fixes);
    };
    let (removals, references): (Vec<_>, Vec<_>) =
        (model.references.iter()).partition(|it| removes_listener(it.1.callee.name()));
    let removals: FxHashMap<_, _> = removals.iter().map(|it| (&it.0.name, it.0.span)).collect();
    for (reference, handover) in references {
        let given = || Some((evidence.callees().given_by(handover), Some(&**handover)));
        if let Some((given, verdict)) = evidence.unbound_method(reference, given) {
            let is_listener = handover.label.is_some() || matches!(given, Given::Object(_));
            let removal = removals.get(&reference.name).filter(|_| is_listener);
            let verdict = verdict.and(Reason::ListenerRemoved.rule_out(removal.copied()));
            add(reference, given, verdict.map(|()| Fix::BindToObject));
        }
    }
    let mut patterns = Patterns::default();
    for extraction in &model.extractions {
        if let Some((given, verdict)) = evidence.extracted_method(extraction) {
            let fix = verdict.and_then(|()| match extraction.pattern {
                Some(pattern) => evidence.fix_pattern(extraction, pattern, &mut patterns),
                None => Ok(Fix::BindToObject),
            });
            add(&extraction.reference, given, fix);
        }
    }
}

/// What has been settled for each pattern, which may hold many methods.
#[derive(Default)]
struct Patterns {
    /// The names of the file, and the new ones. Empty until one is needed.
    taken: FxHashSet<Atom>,
    new_names: FxHashMap<Span, Atom>,
    has_comments: FxHashMap<Span, bool>,
}

impl<'a> Evidence<'a> {
    /// What `this` the method gets, if that is not its object, and whether it may be bound.
    fn unbound_method(
        &self,
        reference: &MethodReference,
        given: impl FnOnce() -> Option<(Given, Option<&'a Handover>)>,
    ) -> Option<(Given, Verdict)> {
        let model = self.model;
        let function = model.unbound_method(&reference.object, &reference.name)?;
        let object = &model.resolve(&reference.object);
        let intent = self.intent(function, object);
        let is_constructor =
            reference.name.starts_with(char::is_uppercase) || reference.name == "constructor";
        if model[function].needs <= 0 || intent.is_guarded() || is_constructor {
            return None;
        }
        let (given, handover) = given()?;
        if handover.is_some_and(marks_stack) || may_be_bound_by_library(model, object, handover) {
            return None;
        }
        // A variable beside it may be its `this`, as in `listenTo(this, name, method)`.
        let is_given_object =
            handover.is_some_and(|it| it.other_objects.contains(&reference.object));
        match &given {
            Given::Nothing
            | Given::Timer
            | Given::LikelyNothing(Caller::Promise | Caller::Plain) => {}
            Given::LikelyNothing(Caller::Each)
                if model.parameters.get(&model[function].span.lo)?.is_empty() =>
            {
                return None;
            }
            Given::LikelyNothing(Caller::Each | Caller::List) => _ = intent.known_member()?,
            Given::Object(it) if !is_given_object && !it.is(model, &reference.object) => {
                intent.member_lacking_in(it)?;
            }
            Given::Unknown if !is_given_object && intent.defined_member().is_some() => {
                // The flow does not say by which reference a method comes to a call.
                let is_only_reference = model.reference_counts.get(&reference.name) == Some(&1);
                if is_only_reference && self.is_called_plainly(function, Way::AsMethod) {
                    return Some((Given::LikelyNothing(Caller::Plain), Ok(())));
                }
                return Some((given, Err(Reason::UnknownCallee.at(handover?.span))));
            }
            _ => return None,
        }
        let deliberate = intent.deliberate_use(&given, handover);
        let is_finding = deliberate.is_none() || intent.known_member().is_some();
        is_finding.then_some((given, Reason::BothMeant.rule_out(deliberate)))
    }

    /// The same for a method in a variable, which one use without its object is enough to break.
    fn extracted_method(&self, extraction: &Extraction) -> Option<(Given, Verdict)> {
        let (model, reference) = (self.model, &extraction.reference);
        // `var old = this.end; this.end = function () {…}` takes another function than that one.
        let method = &model[model.unbound_method(&reference.object, &reference.name)?];
        let mut uses = self.analysis.facts.uses_of(extraction.variable);
        let is_set_later = method.span.lo > reference.span.lo
            && (matches!(model[method.parent].role, Role::Method)
                || uses.clone().any(|it| method.span.contains(it.span)));
        let given = || uses.find_map(|it| self.given_at(it.span).filter(|it| it.0.is_no_object()));
        let finding = self.unbound_method(reference, given);
        finding.filter(|_| !is_set_later && !model.given_a_this.contains(&extraction.variable))
    }

    fn fix_pattern(
        &self,
        extraction: &Extraction,
        pattern: Pattern,
        patterns: &mut Patterns,
    ) -> Result<Fix, Obstacle> {
        let (analysis, facts) = (self.analysis, self.analysis.facts);
        // A new variable in `export const` would be exported too.
        let is_exported = analysis.program.is_module() && facts[extraction.variable].is_exposed;
        let has_comments = *(patterns.has_comments.entry(pattern.span))
            .or_insert_with(|| !analysis.source.comments(pattern.span).is_empty());
        let is_fit = pattern.is_plain && !has_comments && (pattern.has_named_value || !is_exported);
        Reason::Pattern.rule_out((!is_fit).then_some(pattern.span))?;
        if pattern.has_named_value {
            return Ok(Fix::BindInPattern(None));
        }
        if patterns.taken.is_empty() {
            patterns
                .taken
                .extend(facts.references.iter().map(|it| it.name.clone()));
        }
        let name = patterns.new_names.entry(pattern.span).or_insert_with(|| {
            let stem = instance_name(&extraction.reference.object);
            let numbered = (patterns.taken.len()..).map(|it| format!("{stem}{it}"));
            let few = (2..10).map(|it| format!("{stem}{it}"));
            let mut all = [stem.clone()]
                .into_iter()
                .chain(few)
                .chain(numbered)
                .map(Atom::from);
            all.find(|it| patterns.taken.insert(it.clone()))
                .unwrap_or_default()
        });
        Ok(Fix::BindInPattern(Some(name.clone())))
    }
}

/// `cart` for `new Cart()`.
fn instance_name(object: &Path) -> String {
    let mut name = object.names().next_back().unwrap_or_default().to_owned();
    if let Some(first) = name.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    match Ident::verify_symbol(&name).is_ok() && name != "await" {
        true => name,
        false => "instance".to_owned(),
    }
}

/// An error takes a method to know where its stack trace starts, and does not call it.
fn marks_stack(handover: &Handover) -> bool {
    let name = handover.callee.name();
    name.ends_with("Error") && handover.form == CallForm::New || name == "captureStackTrace"
}

/// Vue, Pinia, React's `createClass` and others bind the methods of the literal that they get.
fn may_be_bound_by_library(
    model: &ObjectModel,
    object: &Path,
    handover: Option<&Handover>,
) -> bool {
    let Some(callee) = model
        .literals
        .get(object)
        .filter(|_| !object.is_prototype())
    else {
        return false;
    };
    COMPONENT_SECTIONS.contains(object.name())
        || handover.is_some_and(|it| it.form == CallForm::JsxAttribute)
        || (callee.as_ref()).is_some_and(|it| !PLAIN_FACTORIES.contains(&it.name()))
        || (COMPONENT_HOOKS.iter()).any(|it| model.knows(object, it, None))
}
