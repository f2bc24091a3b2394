//! `lost-this`: a function that uses `this`, and will not get the object around it, is given that.
//!
//! ```js
//! start() { setTimeout(function () { this.ticks++; }); }
//! // becomes
//! start() { setTimeout(() => { this.ticks++; }); }
//! ```
//!
//! A function that an arrow cannot stand for, such as a generator, gets `.bind(this)` instead. A
//! declared one gets that where it is passed, and `.call(this)` where it is called.

use std::cell::{OnceCell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::Span;

use super::Evidence;
use super::findings::{Findings, Fix};
use super::given_object::{Caller, Given};
use super::given_this::removes_listener;
use super::intent::Intent;
use super::objects::{Handover, ObjectModel, Role, ThisScopeId, UseKind};
use crate::known::members;
use crate::reason::{Obstacle, Reason};
use crate::semantic::{Analysis, FunctionKind};

/// How many functions may stand between a `this` and the object that it means.
const MOST_NESTED: usize = 16;

pub(super) fn find(evidence: &Evidence<'_>, findings: &mut Findings<'_>) {
    let model = evidence.model;
    let planner = Planner {
        evidence,
        analysis: evidence.analysis,
        model,
        callbacks: model.scope_ids().map(|it| (it, OnceCell::new())).collect(),
        deliberate_uses: RefCell::default(),
    };
    let mut fixes = FxHashMap::default();
    let mut fixed = FxHashSet::default();
    for id in model.scope_ids().filter(|&it| !model[it].uses.is_empty()) {
        let Some(finding) = planner.finding(id) else {
            continue;
        };
        let meant = match planner.callback(finding.home).map(|it| &it.given) {
            Some(Given::Object(given)) => given.words.to_owned(),
            _ => model[finding.home].object.in_words(),
        };
        let mut add = |callback: &Callback<'_>, verdict| {
            let now = format!("`this` is {}", callback.given.in_words());
            findings.add(model[callback.scope].span, &now, &meant, verdict);
        };
        let verdict = finding.chain.iter().fold(finding.verdict, |verdict, it| {
            verdict?;
            let fix = fixes
                .entry(it.scope)
                .or_insert_with(|| planner.fix(it.scope));
            fix.as_ref().map(drop).map_err(|it| *it)
        });
        match verdict {
            Ok(()) => (finding.chain.iter().filter(|it| fixed.insert(it.scope)))
                .for_each(|it| add(it, fixes[&it.scope].clone())),
            Err(obstacle) => add(finding.chain[0], Err(obstacle)),
        }
    }
}

/// Every callback asks about those around it, so the answers are kept.
struct Planner<'a> {
    evidence: &'a Evidence<'a>,
    analysis: &'a Analysis<'a>,
    model: &'a ObjectModel,
    callbacks: FxHashMap<ThisScopeId, OnceCell<Option<Callback<'a>>>>,
    /// By the callback, and the scope whose object it may mean.
    deliberate_uses: RefCell<FxHashMap<[ThisScopeId; 2], Option<Obstacle>>>,
}

struct Callback<'a> {
    scope: ThisScopeId,
    given: Given,
    /// None for a function that is called plainly.
    handover: Option<&'a Handover>,
}

struct Finding<'a> {
    /// The callback, and those around it that stand between it and the object.
    chain: Vec<&'a Callback<'a>>,
    /// The scope whose `this` was meant.
    home: ThisScopeId,
    verdict: Result<(), Obstacle>,
}

impl<'a> Planner<'a> {
    fn finding(&self, id: ThisScopeId) -> Option<Finding<'_>> {
        let model = self.model;
        let chain = self.chain_from(id);
        let Some(outermost) = chain.last() else {
            return self.doubt(id);
        };
        let home = model[outermost.scope].parent;
        let intent = self.intent_of(id, home);
        let is_known = intent.known_member().is_some();
        if intent.is_guarded() {
            return None;
        }

        let deliberate = chain.iter().find_map(|it| self.deliberate_use(it, home));
        let is_in_listener = matches!(self.callback(home).map(|it| &it.given), Some(Given::Object(it)) if it.is_element);
        let (home, verdict) = if let Some(obstacle) = deliberate {
            (is_known.then_some(home)?, Err(obstacle))
        } else if let Some(outer) = self
            .meant_further_out(id, home)
            .filter(|_| !is_known && !is_in_listener)
        {
            (outer, Err(Reason::NotInMethod.at(model[home].span)))
        } else if is_in_listener
            && self.means_element(id)
            && chain.iter().all(|it| it.handover.is_some())
        {
            (home, Ok(()))
        } else if let Some(doubt) = chain.iter().find(|it| !self.is_sure(it, &intent)) {
            (home, Err(Reason::UnknownCallee.at(doubt.handover?.span)))
        } else if is_known && !matches!(model[home].role, Role::Program) {
            (home, Ok(()))
        } else {
            let is_meant = self.has_object(home) && !intent.may_mean_global(home);
            (is_meant.then_some(home)?, Ok(()))
        };
        Some(Finding {
            chain,
            home,
            verdict,
        })
    }

    /// A `this` that is declared or used as what it really is must stay.
    fn deliberate_use(&self, callback: &Callback<'_>, home: ThisScopeId) -> Option<Obstacle> {
        let mut known = self.deliberate_uses.borrow_mut();
        *known.entry([callback.scope, home]).or_insert_with(|| {
            let declared = self.model[callback.scope].this_parameter;
            let used = (self.intent_of(callback.scope, home))
                .deliberate_use(&callback.given, callback.handover);
            (declared.map(|it| Reason::ThisParameter.at(it)))
                .or(used.map(|it| Reason::BothMeant.at(it)))
        })
    }

    /// `id` and the callbacks around it, as far as none of them gets a `this` that `id` could mean.
    fn chain_from(&self, id: ThisScopeId) -> Vec<&Callback<'a>> {
        let model = self.model;
        let is_known =
            |it: &&Callback<'_>| it.given.is_no_object() || matches!(it.given, Given::Object(_));
        let callbacks = model
            .outwards(id)
            .take(MOST_NESTED)
            .map_while(|it| self.callback(it).filter(is_known));
        let mut chain: Vec<_> = callbacks.collect();
        let Some(home) = chain.last().map(|it| model[it.scope].parent) else {
            return chain;
        };
        let intent = self.intent_of(id, home);
        let may_be_meant = |it: &&Callback<'_>| match &it.given {
            Given::Object(given) => {
                let is_lacking = intent.member_lacking_in(given).is_some();
                !is_lacking || !self.has_object(home)
            }
            _ => false,
        };
        // `$(this)` in the callback of a request means the element of the listener around it.
        let wraps = intent.uses().any(|it| it.kind == UseKind::Wrapped);
        let is_element =
            |it: &&Callback<'_>| matches!(&it.given, Given::Object(it) if it.is_element);
        let listener = chain.iter().position(is_element).filter(|_| wraps);
        let end = chain.iter().position(may_be_meant);
        chain.truncate(end.map_or(chain.len(), |it| listener.unwrap_or(it)));
        chain
    }

    /// Whether what is given to `callback` is a fault, judging by the uses in `intent`.
    fn is_sure(&self, callback: &Callback<'_>, intent: &Intent<'_>) -> bool {
        let Given::LikelyNothing(caller) = callback.given else {
            return !matches!(callback.given, Given::Object(_)) || intent.known_member().is_some();
        };
        let start = self.model[callback.scope].span.lo;
        // An array's callback takes the item; jQuery's finds it in `this`.
        let takes_item = (self.model.parameters.get(&start)).is_some_and(|it| !it.is_empty());
        let is_telling = |name: &str| match caller {
            Caller::List => takes_item || !members::ELEMENT.contains(name),
            Caller::Each => takes_item,
            Caller::Route => !self.model[callback.scope].is_generator,
            Caller::Promise | Caller::Plain => true,
        };
        intent
            .find_member(|name| intent.knows(name) && is_telling(name))
            .is_some()
            || (caller == Caller::Promise
                && (self.model.has_unseen_members(intent.object)
                    || intent.uses().any(|it| matches!(it.kind, UseKind::Write(_)))))
    }

    /// Whether the `this` of `id` is wrapped by jQuery, or used as an element.
    fn means_element(&self, id: ThisScopeId) -> bool {
        (self.model[id].uses.iter()).any(|it| {
            it.kind == UseKind::Wrapped
                || it.member().is_some_and(|it| members::ELEMENT.contains(it))
        })
    }

    /// A callback of an unknown callee, which uses a member of an object around it.
    fn doubt(&self, id: ThisScopeId) -> Option<Finding<'_>> {
        let callback = self
            .callback(id)
            .filter(|it| matches!(it.given, Given::Unknown))?;
        Some(Finding {
            home: self.meant_further_out(id, self.model[id].parent)?,
            verdict: Err(Reason::UnknownCallee.at(callback.handover?.span)),
            chain: vec![callback],
        })
    }

    /// The first method from `start` outwards whose object defines a member that `callback` uses.
    fn meant_further_out(&self, callback: ThisScopeId, start: ThisScopeId) -> Option<ThisScopeId> {
        let mut scopes = self.model.outwards(start).take(MOST_NESTED);
        scopes.find(|&it| {
            self.has_object(it) && self.intent_of(callback, it).defined_member().is_some()
        })
    }

    /// Whether `scope` is a method or a constructor, or uses its `this` as one does.
    fn has_object(&self, scope: ThisScopeId) -> bool {
        let scope = &self.model[scope];
        match scope.role {
            Role::Method => true,
            Role::Plain => scope.uses.iter().any(|it| it.member().is_some()),
            _ => false,
        }
    }

    fn intent_of(&self, function: ThisScopeId, home: ThisScopeId) -> Intent<'_> {
        self.evidence.intent(function, &self.model[home].object)
    }

    fn callback(&self, scope: ThisScopeId) -> Option<&Callback<'a>> {
        self.callbacks[&scope]
            .get_or_init(|| self.as_callback(scope))
            .as_ref()
    }

    /// How the function is called, if it is a callback, or has a name that is only called or passed.
    fn as_callback(&self, scope: ThisScopeId) -> Option<Callback<'a>> {
        let (given, handover) = match &self.model[scope].role {
            Role::Argument(handover) => (self.given_to(scope, handover), Some(&**handover)),
            Role::Immediate => (Given::LikelyNothing(Caller::Plain), None),
            // Outside any function there is no object that it could have meant.
            Role::Plain if self.model.outwards(scope).nth(1).is_some() => {
                let mut calls = self.mentions(scope)?.map(|it| self.evidence.given_at(it));
                let first = calls.next()??;
                let is_alike = |it: &Given| {
                    it.is_no_object() == first.0.is_no_object()
                        && !matches!(it, Given::Supplied | Given::Unknown)
                };
                calls
                    .all(|it| it.is_some_and(|it| is_alike(&it.0)))
                    .then_some(first)?
            }
            Role::Plain | Role::Program | Role::Method => return None,
        };
        Some(Callback {
            scope,
            given,
            handover,
        })
    }

    /// Where the callee alone leaves a doubt about a member of the object around, the link is asked.
    fn given_to(&self, scope: ThisScopeId, handover: &Handover) -> Given {
        let (model, given) = (self.model, self.evidence.callees().given_by(handover));
        let home = || self.meant_further_out(scope, model[scope].parent);
        match &given {
            Given::Unknown
                if home().is_some_and(|it| !handover.other_objects.contains(&model[it].object))
                    && self.evidence.is_called_plainly(scope) =>
            {
                Given::LikelyNothing(Caller::Plain)
            }
            // It listens to another instance of the same class.
            Given::Object(_)
                if home().is_some_and(|it| {
                    self.analysis
                        .findings()
                        .share_a_receiver([scope, it].map(|it| model[it].span))
                }) =>
            {
                Given::Supplied
            }
            _ => given,
        }
    }

    /// The uses of the constant that holds a function, but for those that remove it as a listener.
    fn mentions(&self, scope: ThisScopeId) -> Option<impl Iterator<Item = Span> + use<'a>> {
        let (facts, model) = (self.analysis.facts, self.model);
        let id = facts.function_at(model[scope].span)?;
        let variable = facts
            .variable_holding(id)
            .filter(|&it| facts[it].is_constant)?;
        // A bound copy would not match the listener, but an arrow does.
        let is_removal = move |it: &Span| {
            let handover = model.handovers.get(&it.lo);
            facts[id].kind == FunctionKind::Expression
                && handover.is_some_and(|it| removes_listener(it.callee.name()))
        };
        Some(
            facts
                .uses_of(variable)
                .map(|it| it.span)
                .filter(move |it| !is_removal(it)),
        )
    }

    fn fix(&self, id: ThisScopeId) -> Result<Vec<(Span, Fix)>, Obstacle> {
        let (analysis, scope) = (self.analysis, &self.model[id]);
        let function_id = analysis.facts.function_at(scope.span);
        let function_id = function_id.ok_or(Reason::Method.at(scope.span))?;
        let function = &analysis.facts[function_id];
        analysis.ignored.check(scope.span)?;
        analysis.this_exists(function.parent, scope.span.lo)?;
        if function.kind == FunctionKind::Declaration {
            let mentions = self.mentions(id).into_iter().flatten();
            return mentions.map(|it| self.fix_mention(it, id)).collect();
        }
        if function.kind == FunctionKind::Method {
            // `success(data) {…}`, with nothing before its name.
            let head = scope
                .span
                .with_hi(analysis.source.find_token(scope.span.lo, &['(']));
            let is_plain = analysis
                .source
                .slice(head)
                .trim_end()
                .bytes()
                .all(|it| it.is_ascii_alphabetic());
            let is_fit = is_plain && function.arguments.is_empty() && scope.inherited.is_empty();
            Reason::Method.rule_out((!is_fit).then_some(head))?;
            return Ok(vec![(scope.span, Fix::ToArrow)]);
        }
        let own_name = function.name.and_then(|it| analysis.facts.binding_at(it));
        let recursion = own_name.and_then(|it| analysis.facts.uses_of(it).next());
        Reason::NameInUse.rule_out(recursion.map(|it| it.span))?;
        let fix = match analysis.may_be_arrow_but_for_this(function_id) {
            Ok(()) => Fix::ToArrow,
            Err(obstacle) => match obstacle.reason {
                Reason::Named => Fix::ToArrow,
                Reason::Eval | Reason::OwnNewTarget | Reason::ThisParameter => {
                    return Err(obstacle);
                }
                _ => Fix::BindToThis,
            },
        };
        Ok(vec![(scope.span, fix)])
    }

    /// A declared function gets its `this` where it is used, if `this` is the right one there.
    fn fix_mention(&self, name: Span, function: ThisScopeId) -> Result<(Span, Fix), Obstacle> {
        let (analysis, model) = (self.analysis, self.model);
        let is_called = analysis
            .source
            .text_from(analysis.source.skip_trivia(name.hi))
            .starts_with('(');
        let (scope, fix) = match is_called {
            true => (model.plain_calls.get(&name.lo).copied(), Fix::CallWithThis),
            false => (
                model.handovers.get(&name.lo).map(|it| it.scope),
                Fix::BindToThis,
            ),
        };
        let is_in_reach = scope == Some(function) || scope == Some(model[function].parent);
        Reason::NameInUse.rule_out((!is_in_reach).then_some(name))?;
        analysis.ignored.check(name)?;
        for reference in analysis.facts.references_in(name) {
            analysis.this_exists(reference.function, name.lo)?;
        }
        Ok((name, fix))
    }
}
