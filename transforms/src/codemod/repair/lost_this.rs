//! `lost-this`: a callback that uses `this`, and will not get the object around it, becomes an arrow.
//!
//! ```js
//! start() { setTimeout(function () { this.ticks++; }); }
//! // becomes
//! start() { setTimeout(() => { this.ticks++; }); }
//! ```
//!
//! A function that an arrow cannot stand for, such as a generator, gets `.bind(this)` instead.

use rustc_hash::FxHashSet;
use swc_core::common::Span;

use super::findings::{Findings, Fix};
use super::given_this::{Callees, Given};
use super::intent::{Intent, given_in_words};
use crate::reason::{Obstacle, Reason};
use crate::semantic::objects::{Handover, ObjectModel, Role, ThisScopeId, ThisUse};
use crate::semantic::{Analysis, FunctionKind};

pub(super) fn find(analysis: &Analysis<'_>, model: &ObjectModel, findings: &mut Findings<'_>) {
    let facts = analysis.facts;
    let planner = Planner {
        analysis,
        model,
        callees: Callees { model, facts },
    };
    let mut fixed = FxHashSet::default();
    for id in model.scope_ids().filter(|&it| !model[it].uses.is_empty()) {
        let Some(finding) = planner.finding(id) else {
            continue;
        };
        let object = model[finding.home].object.in_words();
        let mut add = |callback: &Callback<'_>, verdict| {
            let now = format!(
                "`this` is {}",
                given_in_words(callback.given, callback.handover)
            );
            findings.add(model[callback.scope].span, &now, &object, verdict);
        };
        let fixes = finding.chain.iter().map(|it| planner.fix(it));
        match finding
            .verdict
            .and_then(|()| fixes.collect::<Result<Vec<_>, _>>())
        {
            Ok(fixes) => {
                for (callback, fixes) in finding.chain.iter().zip(fixes) {
                    if fixed.insert(callback.scope) {
                        add(callback, Ok(fixes));
                    }
                }
            }
            Err(obstacle) => add(&finding.chain[0], Err(obstacle)),
        }
    }
}

struct Planner<'a> {
    analysis: &'a Analysis<'a>,
    model: &'a ObjectModel,
    callees: Callees<'a>,
}

struct Callback<'a> {
    scope: ThisScopeId,
    given: Given,
    /// None for a function that is called where it stands.
    handover: Option<&'a Handover>,
}

struct Finding<'a> {
    /// The callback, and those around it that stand between it and the object.
    chain: Vec<Callback<'a>>,
    /// The scope whose `this` was meant.
    home: ThisScopeId,
    verdict: Result<(), Obstacle>,
}

impl Callback<'_> {
    fn loses_this(&self) -> bool {
        matches!(
            self.given,
            Given::Nothing | Given::LikelyNothing | Given::Timer
        )
    }
}

impl<'a> Planner<'a> {
    fn finding(&self, id: ThisScopeId) -> Option<Finding<'a>> {
        let model = self.model;
        let callback = self.callback(id)?;
        if !callback.loses_this() {
            return self.suspicion(callback);
        }
        let losing = |it| self.callback(it).filter(Callback::loses_this);
        let chain: Vec<_> = model.outwards(id).map_while(losing).collect();
        let home = model[chain.last()?.scope].parent;
        let intent = self.intent(id, home);
        let is_known = intent.known_member().is_some();

        // A `this` that is used for what it really is, here or on the way out, must stay.
        let deliberate = chain.iter().find_map(|it| {
            let declared = model[it.scope].this_parameter;
            (declared.map(|at| Reason::ThisParameter.at(at))).or_else(|| {
                let found = (self.intent(it.scope, home)).deliberate_use(it.given, it.handover);
                found.map(|at| Reason::BothMeant.at(at))
            })
        });
        let (home, verdict) = if let Some(obstacle) = deliberate {
            (is_known.then_some(home)?, Err(obstacle))
        } else if let Some((outer, _)) = self.meant_further_out(id, home).filter(|_| !is_known) {
            (outer, Err(Reason::NotInMethod.at(model[home].span)))
        } else if let Some(doubt) = chain.iter().find(|it| self.is_in_doubt(it, home, is_known)) {
            let cause = doubt.handover.filter(|_| is_known)?.span;
            (home, Err(Reason::UnknownCallee.at(cause)))
        } else if self.has_object(home) || (is_known && self.may_have_object(home)) {
            (home, Ok(()))
        } else {
            let around = self.callback(home)?;
            let is_supplied = matches!(around.given, Given::EventTarget | Given::LibraryObject);
            let obstacle = Reason::NotInMethod.at(model[home].span);
            (is_supplied.then_some(home)?, Err(obstacle))
        };
        Some(Finding {
            chain,
            home,
            verdict,
        })
    }

    /// A callback of an unknown callee, which uses a member of an object around it.
    fn suspicion(&self, callback: Callback<'a>) -> Option<Finding<'a>> {
        let (scope, handover) = (&self.model[callback.scope], callback.handover?);
        if callback.given != Given::Unknown || scope.this_parameter.is_some() {
            return None;
        }
        let (home, _) = self.meant_further_out(callback.scope, scope.parent)?;
        let receiver = handover.callee.split().map(|it| it.0);
        let is_given_object = [home, scope.parent].iter().any(|&it| {
            let object = &self.model[it].object;
            handover.other_objects.contains(object) || receiver.as_ref() == Some(object)
        });
        if is_given_object && !self.callees.only_calls_its_argument(handover) {
            return None;
        }
        Some(Finding {
            chain: vec![callback],
            home,
            verdict: Err(Reason::UnknownCallee.at(handover.span)),
        })
    }

    /// The first method from `start` outwards whose object defines a member that `callback` uses.
    fn meant_further_out(
        &self,
        callback: ThisScopeId,
        start: ThisScopeId,
    ) -> Option<(ThisScopeId, &'a ThisUse)> {
        let mut methods = self.model.outwards(start).filter(|&it| self.has_object(it));
        methods.find_map(|it| Some((it, self.intent(callback, it).defined_member()?)))
    }

    /// Whether the callee may be another than it seems, or the global object may be meant.
    fn is_in_doubt(
        &self,
        callback: &Callback<'_>,
        home: ThisScopeId,
        uses_known_member: bool,
    ) -> bool {
        let (start, home) = (self.model[callback.scope].span.lo, &self.model[home]);
        if let Some((promise, "then" | "catch")) =
            callback.handover.and_then(|it| it.callee.split())
        {
            // An object with a `then` of its own, or the commands of one, as in WebdriverIO.
            let is_command = matches!(home.role, Role::Plain) && !uses_known_member;
            if promise == home.object || (is_command && promise.root == home.object.root) {
                return true;
            }
        }
        // An array's callback takes the item; jQuery's finds it in `this`.
        let takes_nothing = || self.model.parameters.get(&start).is_none_or(Vec::is_empty);
        match callback.given {
            Given::LikelyNothing => !uses_known_member || takes_nothing(),
            _ => callback.handover.is_none() && !uses_known_member,
        }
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

    fn may_have_object(&self, scope: ThisScopeId) -> bool {
        !matches!(self.model[scope].role, Role::Program)
    }

    fn intent(&self, function: ThisScopeId, home: ThisScopeId) -> Intent<'a> {
        Intent {
            model: self.model,
            function,
            object: &self.model[home].object,
        }
    }

    /// Where the function goes, if it is a callback: as a literal, or by a name that has no other use.
    fn callback(&self, scope: ThisScopeId) -> Option<Callback<'a>> {
        let given_by = |handover: &'a Handover| Callback {
            scope,
            given: self.callees.given_by(handover),
            handover: Some(handover),
        };
        match &self.model[scope].role {
            Role::Argument(handover) => Some(given_by(handover)),
            Role::Immediate => Some(Callback {
                scope,
                given: Given::Nothing,
                handover: None,
            }),
            Role::Plain => {
                let mut first = None;
                for name in self.mentions(scope)? {
                    let callback = given_by(self.model.handovers.get(&name.lo)?);
                    first.get_or_insert(callback.loses_this().then_some(callback)?);
                }
                first
            }
            Role::Program | Role::Method => None,
        }
    }

    /// The uses of the constant that holds a function.
    fn mentions(&self, scope: ThisScopeId) -> Option<impl Iterator<Item = Span> + use<'a>> {
        let facts = self.analysis.facts;
        let variable = facts.variable_holding(facts.function_at(self.model[scope].span)?)?;
        (facts[variable].is_constant).then(|| facts.uses_of(variable).map(|it| it.span))
    }

    fn fix(&self, callback: &Callback<'_>) -> Result<Vec<(Span, Fix)>, Obstacle> {
        let (analysis, scope) = (self.analysis, &self.model[callback.scope]);
        let id = analysis.facts.function_at(scope.span);
        let id = id.ok_or(Reason::Method.at(scope.span))?;
        let function = &analysis.facts[id];
        analysis.ignored.check(scope.span)?;
        analysis.this_exists(function.parent, scope.span.lo)?;
        if function.kind == FunctionKind::Declaration {
            let mentions = self.mentions(callback.scope).into_iter().flatten();
            return mentions
                .map(|it| self.bind_name(it, scope.parent))
                .collect();
        }
        let own_name = function.name.and_then(|it| analysis.facts.binding_at(it));
        let recursion = own_name.and_then(|it| analysis.facts.uses_of(it).next());
        Reason::NameInUse.rule_out(recursion.map(|it| it.span))?;
        let fix = match analysis.may_be_arrow_but_for_this(id) {
            Ok(()) => Fix::ToArrow,
            Err(obstacle) => match obstacle.reason {
                Reason::Named => Fix::ToArrow,
                Reason::OwnArguments | Reason::Generator | Reason::DuplicateParameters => {
                    Fix::BindToThis
                }
                _ => return Err(obstacle),
            },
        };
        Ok(vec![(scope.span, fix)])
    }

    /// A declared function is bound where it is passed, if `this` is the right one there.
    fn bind_name(&self, name: Span, home: ThisScopeId) -> Result<(Span, Fix), Obstacle> {
        let (analysis, passed) = (self.analysis, self.model.handovers.get(&name.lo));
        let is_at_home = passed.is_some_and(|it| it.scope == home);
        Reason::NameInUse.rule_out((!is_at_home).then_some(name))?;
        analysis.ignored.check(name)?;
        for reference in analysis.facts.references_in(name) {
            analysis.this_exists(reference.function, name.lo)?;
        }
        Ok((name, Fix::BindToThis))
    }
}
