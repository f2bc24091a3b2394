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
use super::intent::Intent;
use super::objects::{
    CallForm, Extraction, Handover, MethodReference, ObjectModel, Pattern, Role, ThisScope, UseKind,
};
use super::routes::given_by_likely_router;
use crate::known::members;
use crate::known::names::{COMPONENT_SECTIONS, Names};
use crate::reason::{Obstacle, Reason};
use crate::semantic::methods::{Fate, Taken, TakenMethod};
use crate::semantic::path::{Path, Root};

/// Callees that make a class of an object literal, and bind none of its methods.
const PLAIN_FACTORIES: [&str; 5] = ["assign", "extend", "freeze", "include", "widget"];

/// What shows that an object literal is for Vue or React's `createClass`, which bind its methods.
const COMPONENT_HOOKS: Names =
    Names("componentDidMount componentWillMount getInitialState props setState");

type Verdict = Result<(), Obstacle>;

pub(super) fn find(evidence: &Evidence<'_>, findings: &mut Findings<'_>) {
    let model = evidence.model;
    // A read can be both handed over and kept, as an option is.
    let mut seen = FxHashSet::default();
    let mut add = |reference: &MethodReference, given: Given, fix: Result<Fix, Obstacle>| {
        if seen.insert(reference.span) {
            let now = format!("`this` in `{}` is {}", reference.name, given.in_words());
            let fixes = fix.map(|it| vec![(reference.property, it)]);
            findings.add(
                reference.span,
                &now,
                &evidence.object_in_words(reference),
                fixes,
            );
        }
    };
    let (removals, references): (Vec<_>, Vec<_>) =
        (model.references.iter()).partition(|it| removes_listener(it.1.callee.name()));
    let removals: FxHashMap<_, _> = removals.iter().map(|it| (&it.0.name, it.0.span)).collect();
    for (reference, handover) in references {
        let given = || {
            let given = match evidence.callees().given_by(handover) {
                Given::Unknown => evidence
                    .given_by_flow(reference)
                    .or_else(|| given_by_likely_router(handover)),
                known => Some(known),
            };
            Some((given.unwrap_or(Given::Unknown), Some(&**handover)))
        };
        if let Some((given, verdict)) = evidence.unbound_method(reference, given) {
            let is_listener = handover.label.is_some()
                || matches!(
                    given,
                    Given::Object(_) | Given::Stranger | Given::LikelyNothing(Caller::Plain)
                );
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
    let extracted = FxHashSet::from_iter(model.extractions.iter().map(|it| it.reference.span));
    for reference in model.kept.iter().filter(|it| !extracted.contains(&it.span)) {
        let given = || Some((evidence.given_by_flow(reference)?, None));
        if let Some((given, verdict)) = evidence.unbound_method(reference, given) {
            let removal = removals.get(&reference.name).copied();
            let verdict = verdict.and(Reason::ListenerRemoved.rule_out(removal));
            add(reference, given, verdict.map(|()| Fix::BindToObject));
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
        let linked = match self.analysis.findings().methods.at(reference.span) {
            Some(Taken::Bound) => return None,
            Some(Taken::Method(method)) => Some(method),
            None => None,
        };
        // To bind what is missing would throw.
        if reference.may_be_missing && !linked.is_some_and(|it| it.is_of_class) {
            return None;
        }
        let own = model.unbound_method(&reference.object, &reference.name);
        if own.map_or(linked.is_none(), |it| {
            !needs_object(&model[it], &reference.name)
        }) {
            return None;
        }
        let (given, handover) = given()?;
        let object = &model.resolve(&reference.object);
        if handover.is_some_and(marks_stack) || may_be_bound_by_library(model, object, handover) {
            return None;
        }
        // A variable beside it may be its `this`, as in `listenTo(this, name, method)`.
        let is_given_object =
            handover.is_some_and(|it| it.other_objects.contains(&reference.object));
        let is_beside_object = match &given {
            Given::Object(it) => is_given_object || it.is(model, &reference.object),
            Given::Unknown | Given::Stranger => is_given_object,
            _ => false,
        };
        let verdict = match own {
            _ if is_beside_object => None,
            Some(function) => self.judge_own(&self.intent(function, object), &given, handover),
            None => self.misses_object(linked?, &given).then_some(Ok(())),
        };
        Some((given, verdict?))
    }

    /// For a method that this file shows. None if it may do with what it is `given`.
    fn judge_own(
        &self,
        intent: &Intent<'_>,
        given: &Given,
        handover: Option<&Handover>,
    ) -> Option<Verdict> {
        let method = &self.model[intent.function];
        match given {
            Given::Nothing
            | Given::Timer
            | Given::Stranger
            | Given::LikelyNothing(Caller::Promise | Caller::Plain) => {}
            Given::LikelyNothing(Caller::Each)
                if self.model.parameters.get(&method.span.lo)?.is_empty() =>
            {
                return None;
            }
            Given::LikelyNothing(Caller::Route) if method.is_generator => return None,
            Given::LikelyNothing(_) => _ = intent.known_member()?,
            Given::Object(it) => _ = intent.member_lacking_in(it)?,
            Given::Unknown => {
                intent.defined_member()?;
                return Some(Err(Reason::UnknownCallee.at(handover?.span)));
            }
            Given::Supplied => return None,
        }
        let deliberate = intent.deliberate_use(given, handover);
        let is_finding = deliberate.is_none() || intent.known_member().is_some();
        is_finding.then(|| Reason::BothMeant.rule_out(deliberate))
    }

    /// Whether a method that only the link shows surely goes wrong with what it is `given`.
    fn misses_object(&self, method: &TakenMethod, given: &Given) -> bool {
        let (model, habits, others) = (self.model, method.habits, &method.other_members);
        let uses_own = !method.own_members.is_empty();
        let is_broken = match given {
            Given::Object(it) => {
                let may_be_meant = it.is_item
                    || (it.is_open && method.may_be_emitter)
                    || (it.is_element && habits.uses_whole_this);
                return !may_be_meant
                    && others
                        .iter()
                        .all(|name| !it.is_open && !it.has(model, name))
                    && method.own_members.iter().any(|name| !it.has(model, name));
            }
            Given::Nothing
            | Given::Timer
            | Given::LikelyNothing(Caller::Promise | Caller::Plain) => {
                uses_own || (method.is_of_class && !others.is_empty())
            }
            Given::LikelyNothing(Caller::Route) => uses_own && !habits.is_generator,
            Given::LikelyNothing(Caller::Each | Caller::List) => uses_own && habits.has_parameters,
            Given::Stranger => uses_own,
            Given::Supplied | Given::Unknown => false,
        };
        let is_given = |name: &Atom| {
            self.globals.has(model, name)
                || (matches!(given, Given::Timer) && members::TIMER.contains(name))
        };
        is_broken && !others.iter().any(is_given)
    }

    /// What the calls give to which the link follows this very read.
    fn given_by_flow(&self, reference: &MethodReference) -> Option<Given> {
        let Taken::Method(method) = self.analysis.findings().methods.at(reference.span)? else {
            return None;
        };
        match method.fate {
            _ if method.own_members.is_empty() => None,
            Fate::Unknown => None,
            Fate::Plainly => Some(Given::LikelyNothing(Caller::Plain)),
            Fate::OnStranger => Some(Given::Stranger),
        }
    }

    /// The same for a method in a variable, which one use without its object is enough to break.
    fn extracted_method(&self, extraction: &Extraction) -> Option<(Given, Verdict)> {
        let (model, reference) = (self.model, &extraction.reference);
        let mut uses = self.analysis.facts.uses_of(extraction.variable);
        // `var old = this.end; this.end = function () {…}` takes another function than that one.
        let own = model.unbound_method(&reference.object, &reference.name);
        let is_set_later = own.map(|it| &model[it]).is_some_and(|method| {
            method.span.lo > reference.span.lo
                && (matches!(model[method.parent].role, Role::Method)
                    || uses.clone().any(|it| method.span.contains(it.span)))
        });
        let given = || {
            let by_name =
                uses.find_map(|it| self.given_at(it.span).filter(|it| it.0.is_no_object()));
            by_name.or_else(|| Some((self.given_by_flow(reference)?, None)))
        };
        let finding = self.unbound_method(reference, given);
        finding.filter(|_| !is_set_later && !model.given_a_this.contains(&extraction.variable))
    }

    /// What another file makes goes by its name in this one.
    pub(super) fn object_in_words(&self, reference: &MethodReference) -> String {
        let object = self.model.resolve(&reference.object);
        let text = self.analysis.source.slice(reference.object_span);
        match object.root {
            Root::Variable(..) | Root::Anonymous(_) => object.in_words(),
            _ if text == "this" || text.contains('\n') => object.in_words(),
            Root::Global(_)
                if self
                    .model
                    .unbound_method(&object, &reference.name)
                    .is_some() =>
            {
                object.in_words()
            }
            _ => format!("`{text}`"),
        }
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

/// Whether a method uses its `this`, and is not written to do without one.
pub(super) fn needs_object(method: &ThisScope, name: &str) -> bool {
    let is_constructor = name.starts_with(char::is_uppercase) || name == "constructor";
    let is_guarded = method
        .distinct_uses
        .iter()
        .any(|it| it.kind == UseKind::Probed);
    method.needs > 0 && !is_guarded && !is_constructor
}

/// `cart` for `new Cart()` or `require("./cart.js")`.
fn instance_name(object: &Path) -> String {
    let last = object.names().next_back().unwrap_or_default();
    let file = last.rsplit('/').next().unwrap_or_default();
    let mut name = file.split('.').next().unwrap_or_default().to_owned();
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
pub(super) fn may_be_bound_by_library(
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
