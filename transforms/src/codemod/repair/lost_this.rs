//! `lost-this`: a callback that uses `this`, and will not get the object around it, becomes an arrow.
//!
//! ```js
//! start() { setTimeout(function () { this.ticks++; }); }
//! // becomes
//! start() { setTimeout(() => { this.ticks++; }); }
//! ```
//!
//! A function that an arrow cannot stand for, such as a generator, gets `.bind(this)` instead.

use rustc_hash::FxHashMap;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, Pass};
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use super::callees::{Callees, Given};
use super::intent::{Intent, given_in_words};
use super::survey::{FrameId, Handover, Role, Survey, Use};
use crate::ast::builders::bound_to_this;
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::{EditKind, Log};
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::reshape::function_to_arrow;
use crate::semantic::{Analysis, FunctionKind};

const PASS: PassName = PassName::LostThis;

pub(super) type Plan = Targets<Fix>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fix {
    Arrow,
    Bind,
}

pub(super) fn plan(analysis: &Analysis<'_>, survey: &Survey, log: &mut Log) -> Plan {
    let facts = analysis.facts;
    let planner = Planner {
        analysis,
        survey,
        callees: Callees { survey, facts },
    };
    let mut fixed = FxHashMap::default();
    for id in survey.frame_ids().filter(|&it| !survey[it].uses.is_empty()) {
        let Some(finding) = planner.finding(id) else {
            continue;
        };
        let object = survey[finding.home].object.in_words();
        let (span, now) = (survey[id].span, finding.chain[0].in_words());
        let fixes = finding.chain.iter().map(|it| planner.fix(it));
        let verdict = (analysis.ignored.check(span).and(finding.verdict))
            .and_then(|()| fixes.collect::<Result<Vec<_>, _>>());
        match verdict {
            Ok(fixes) => {
                for (callback, fix) in finding.chain.iter().zip(fixes) {
                    let how = match fix.first() {
                        Some((_, Fix::Arrow)) => "in an arrow",
                        _ => "once bound",
                    };
                    if fixed.insert(callback.frame, fix).is_none() {
                        let now = callback.in_words();
                        let note = format!("`this` is {now}; {how} it will be {object}");
                        log.fix(PASS, survey[callback.frame].span, note);
                    }
                }
            }
            Err(obstacle) => {
                let note = format!("`this` is {now}, but {object} seems to be meant");
                log.report(PASS, span, obstacle, note);
            }
        }
    }
    fixed.into_values().flatten().collect()
}

struct Planner<'a> {
    analysis: &'a Analysis<'a>,
    survey: &'a Survey,
    callees: Callees<'a>,
}

struct Callback<'a> {
    frame: FrameId,
    given: Given,
    /// None for a function that is called where it stands.
    handover: Option<&'a Handover>,
}

struct Finding<'a> {
    /// The callback, and those around it that stand between it and the object.
    chain: Vec<Callback<'a>>,
    /// The frame whose `this` was meant.
    home: FrameId,
    verdict: Result<(), Obstacle>,
}

impl Callback<'_> {
    fn loses_this(&self) -> bool {
        matches!(
            self.given,
            Given::Nothing | Given::LikelyNothing | Given::Timer
        )
    }

    fn in_words(&self) -> String {
        given_in_words(self.given, self.handover)
    }
}

impl<'a> Planner<'a> {
    fn finding(&self, id: FrameId) -> Option<Finding<'a>> {
        let survey = self.survey;
        let callback = self.callback(id)?;
        if !callback.loses_this() {
            return self.suspicion(callback);
        }
        let losing = |it| self.callback(it).filter(Callback::loses_this);
        let chain: Vec<_> = survey.outwards(id).map_while(losing).collect();
        let home = survey[chain.last()?.frame].parent;
        let intent = self.intent(id, home);
        let is_known = intent.known_member().is_some();

        // A `this` that is used for what it really is, here or on the way out, must stay.
        let deliberate = chain.iter().find_map(|it| {
            let declared = survey[it.frame].this_parameter;
            (declared.map(|at| Reason::ThisParameter.at(at))).or_else(|| {
                let found = (self.intent(it.frame, home)).deliberate_use(it.given, it.handover);
                found.map(|at| Reason::BothMeant.at(at))
            })
        });
        let (home, verdict) = if let Some(obstacle) = deliberate {
            (is_known.then_some(home)?, Err(obstacle))
        } else if let Some((outer, _)) = self.meant_further_out(id, home).filter(|_| !is_known) {
            (outer, Err(Reason::NotInMethod.at(survey[home].span)))
        } else if let Some(doubt) = chain.iter().find(|it| self.is_in_doubt(it, home, is_known)) {
            let cause = doubt.handover.filter(|_| is_known)?.span;
            (home, Err(Reason::UnknownCallee.at(cause)))
        } else if self.has_object(home) || (is_known && self.may_have_object(home)) {
            (home, Ok(()))
        } else {
            let around = self.callback(home)?;
            let is_supplied = matches!(around.given, Given::EventTarget | Given::LibraryObject);
            let obstacle = Reason::NotInMethod.at(survey[home].span);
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
        let (frame, handover) = (&self.survey[callback.frame], callback.handover?);
        if callback.given != Given::Unknown || frame.this_parameter.is_some() {
            return None;
        }
        let (home, _) = self.meant_further_out(callback.frame, frame.parent)?;
        let receiver = handover.callee.split().map(|it| it.0);
        let is_given_object = [home, frame.parent].iter().any(|&it| {
            let object = &self.survey[it].object;
            handover.companions.contains(object) || receiver.as_ref() == Some(object)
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
    fn meant_further_out(&self, callback: FrameId, start: FrameId) -> Option<(FrameId, &'a Use)> {
        let mut methods = self
            .survey
            .outwards(start)
            .filter(|&it| self.has_object(it));
        methods.find_map(|it| Some((it, self.intent(callback, it).defined_member()?)))
    }

    /// Whether the callee may be another than it seems, or the global object may be meant.
    fn is_in_doubt(&self, callback: &Callback<'_>, home: FrameId, uses_known_member: bool) -> bool {
        let (start, home) = (self.survey[callback.frame].span.lo, &self.survey[home]);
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
        let takes_nothing = || self.survey.parameters.get(&start).is_none_or(Vec::is_empty);
        match callback.given {
            Given::LikelyNothing => !uses_known_member || takes_nothing(),
            _ => callback.handover.is_none() && !uses_known_member,
        }
    }

    /// Whether `frame` is a method or a constructor, or uses its `this` as one does.
    fn has_object(&self, frame: FrameId) -> bool {
        let frame = &self.survey[frame];
        match frame.role {
            Role::Method => true,
            Role::Plain => frame.uses.iter().any(|it| it.member().is_some()),
            _ => false,
        }
    }

    fn may_have_object(&self, frame: FrameId) -> bool {
        !matches!(self.survey[frame].role, Role::Program)
    }

    fn intent(&self, function: FrameId, home: FrameId) -> Intent<'a> {
        Intent {
            survey: self.survey,
            function,
            object: &self.survey[home].object,
        }
    }

    /// Where the function goes, if it is a callback: in place, or by a name that has no other use.
    fn callback(&self, frame: FrameId) -> Option<Callback<'a>> {
        let given_by = |handover: &'a Handover| Callback {
            frame,
            given: self.callees.given_by(handover),
            handover: Some(handover),
        };
        match &self.survey[frame].role {
            Role::Argument(handover) => Some(given_by(handover)),
            Role::Immediate => Some(Callback {
                frame,
                given: Given::Nothing,
                handover: None,
            }),
            Role::Plain => {
                let mut first = None;
                for name in self.mentions(frame)? {
                    let callback = given_by(self.survey.passed_variables.get(&name.lo)?);
                    first.get_or_insert(callback.loses_this().then_some(callback)?);
                }
                first
            }
            Role::Program | Role::Method => None,
        }
    }

    /// The uses of the constant that holds a function.
    fn mentions(&self, frame: FrameId) -> Option<impl Iterator<Item = Span> + use<'a>> {
        let facts = self.analysis.facts;
        let variable = facts.variable_holding(facts.function_at(self.survey[frame].span)?)?;
        (facts[variable].is_constant).then(|| facts.uses_of(variable).map(|it| it.span))
    }

    fn fix(&self, callback: &Callback<'_>) -> Result<Vec<(Span, Fix)>, Obstacle> {
        let (analysis, frame) = (self.analysis, &self.survey[callback.frame]);
        let id = analysis.facts.function_at(frame.span);
        let id = id.ok_or(Reason::Method.at(frame.span))?;
        let function = &analysis.facts[id];
        analysis.ignored.check(frame.span)?;
        analysis.this_exists(function.parent, frame.span.lo)?;
        if function.kind == FunctionKind::Declaration {
            let mentions = self.mentions(callback.frame).into_iter().flatten();
            return mentions
                .map(|it| self.bind_name(it, frame.parent))
                .collect();
        }
        let own_name = function.name.and_then(|it| analysis.facts.binding_at(it));
        let recursion = own_name.and_then(|it| analysis.facts.uses_of(it).next());
        Reason::NameInUse.rule_out(recursion.map(|it| it.span))?;
        let fix = match analysis.may_be_arrow_but_for_this(id) {
            Ok(()) => Fix::Arrow,
            Err(obstacle) => match obstacle.reason {
                Reason::Named => Fix::Arrow,
                Reason::OwnArguments | Reason::Generator | Reason::DuplicateParameters => Fix::Bind,
                _ => return Err(obstacle),
            },
        };
        Ok(vec![(frame.span, fix)])
    }

    /// A declared function is bound where it is passed, if `this` is the right one there.
    fn bind_name(&self, name: Span, home: FrameId) -> Result<(Span, Fix), Obstacle> {
        let (analysis, passed) = (self.analysis, self.survey.passed_variables.get(&name.lo));
        let is_at_home = passed.is_some_and(|it| it.frame == home);
        Reason::NameInUse.rule_out((!is_at_home).then_some(name))?;
        analysis.ignored.check(name)?;
        for reference in analysis.facts.references_in(name) {
            analysis.this_exists(reference.function, name.lo)?;
        }
        Ok((name, Fix::Bind))
    }
}

pub(super) fn lost_this(targets: Plan, log: &mut Log) -> impl Pass + '_ {
    fold_pass(LostThis { targets, log })
}

struct LostThis<'a> {
    targets: Plan,
    log: &'a mut Log,
}

impl Fold for LostThis<'_> {
    enter_only_targets!();

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        let expr = expr.fold_children_with(self);
        match (self.targets.get(expr.span()), expr) {
            (Some(Fix::Arrow), Expr::Fn(it)) => function_to_arrow(*it.function, self.log).into(),
            (Some(Fix::Bind), function @ (Expr::Fn(_) | Expr::Ident(_))) => {
                self.log.edit(function.span(), EditKind::Extended);
                bound_to_this(function)
            }
            (_, other) => other,
        }
    }
}
