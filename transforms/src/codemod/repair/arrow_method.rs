//! `arrow-method`: an arrow that stands as a method, where there is no `this` worth inheriting,
//! becomes a function.
//!
//! ```js
//! User.prototype.getName = () => this.name;
//! // becomes
//! User.prototype.getName = function () { return this.name; };
//! ```

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::Span;
use swc_core::ecma::ast::{Expr, Pass};
use swc_core::ecma::visit::{Fold, FoldWith, fold_pass};

use super::callees::{MochaCall, mocha_call};
use super::intent::is_global_member;
use super::method_places::MethodPlace;
use super::path::Path;
use super::survey::{FrameId, Inherited, PlacedArrow, Role, Survey, Use, UseKind};
use crate::codemod::targets::{Targets, enter_only_targets};
use crate::log::Log;
use crate::pass_name::PassName;
use crate::reason::{Obstacle, Reason};
use crate::reshape::arrow_to_function;
use crate::semantic::{Access, Analysis, Reference};

const PASS: PassName = PassName::ArrowMethod;

const MOCHA_MEMBERS: [&str; 9] = [
    "bail",
    "currentTest",
    "enableTimeouts",
    "retries",
    "runnable",
    "skip",
    "slow",
    "test",
    "timeout",
];

/// Callees whose function holds the code of a whole file, and gets no object of its author's.
const FILE_WRAPPERS: [&str; 5] = ["$", "define", "jQuery", "ready", "require"];

pub(super) type Plan = Targets;

pub(super) fn plan(analysis: &Analysis<'_>, survey: &Survey, log: &mut Log) -> Plan {
    let mut arrows: FxHashMap<FrameId, Vec<&PlacedArrow>> = FxHashMap::default();
    for arrow in (survey.arrows.iter()).filter(|it| !survey[it.frame].uses.is_empty()) {
        arrows.entry(arrow.frame).or_default().push(arrow);
    }
    let in_mocha_functions = members_of_mocha_context(survey);
    let mut targets = Vec::new();
    for (frame, arrows) in arrows {
        let planner = Planner::new(analysis, survey, frame, arrows, &in_mocha_functions);
        if !planner.has_useful_this() {
            planner.plan(&mut targets, log);
        }
    }
    targets.into_iter().collect()
}

/// The members that tests and hooks written with `function` use.
fn members_of_mocha_context(survey: &Survey) -> FxHashSet<&str> {
    let frames = survey.frames.iter();
    let runnables = frames.filter(|it| mocha_role(&it.role) == Some(MochaCall::Runnable));
    (runnables.flat_map(|it| &it.uses).filter_map(Use::member)).collect()
}

fn mocha_role(role: &Role) -> Option<MochaCall> {
    match role {
        Role::Argument(handover) => mocha_call(&handover.callee),
        _ => None,
    }
}

/// Plans for the arrows that inherit one `this`.
struct Planner<'a> {
    analysis: &'a Analysis<'a>,
    survey: &'a Survey,
    frame: FrameId,
    /// Each before those inside it.
    sites: Vec<Site<'a>>,
    /// The uses of that `this` outside all sites.
    other_uses: Vec<&'a Use>,
    /// The members that are set on that `this`, in a site or not.
    written: FxHashSet<&'a str>,
    in_mocha_functions: &'a FxHashSet<&'a str>,
}

struct Site<'a> {
    span: Span,
    place: MethodPlace<'a>,
    /// The site around it.
    outer: Option<usize>,
    /// Without those of the sites inside it.
    uses: Vec<&'a Use>,
}

type Verdict = Option<Result<(), Obstacle>>;

impl<'a> Planner<'a> {
    fn new(
        analysis: &'a Analysis<'a>,
        survey: &'a Survey,
        frame: FrameId,
        mut arrows: Vec<&'a PlacedArrow>,
        in_mocha_functions: &'a FxHashSet<&'a str>,
    ) -> Self {
        arrows.sort_by_key(|it| (it.span.lo, Reverse(it.span.hi)));
        arrows.dedup_by_key(|it| it.span);
        let mut sites: Vec<Site<'a>> = Vec::new();
        for arrow in arrows {
            let outer = innermost(&sites, arrow.span.shrink_to_lo());
            // Inside a method, an arrow in a literal is there to keep that method's `this`.
            let in_suite =
                |it: usize| matches!(sites[it].place, MethodPlace::Mocha(MochaCall::Suite));
            let place = MethodPlace::of(survey, &arrow.place);
            let place = place.filter(|it| match it {
                MethodPlace::Object(_) | MethodPlace::Property(_) => outer.is_none(),
                _ => outer.is_none_or(in_suite),
            });
            sites.extend(place.map(|place| Site {
                span: arrow.span,
                place,
                outer,
                uses: Vec::new(),
            }));
        }
        let (mut other_uses, mut written) = (Vec::new(), FxHashSet::default());
        for it in &survey[frame].uses {
            written.extend(it.member().filter(|_| matches!(it.kind, UseKind::Write(_))));
            match innermost(&sites, Span::new(it.origin, it.origin)) {
                Some(index) => sites[index].uses.push(it),
                None => other_uses.push(it),
            }
        }
        Self {
            analysis,
            survey,
            frame,
            sites,
            other_uses,
            written,
            in_mocha_functions,
        }
    }

    fn has_useful_this(&self) -> bool {
        let frame = &self.survey[self.frame];
        let is_used = !self.other_uses.is_empty() || frame.this_parameter.is_some();
        match (&frame.role, mocha_role(&frame.role)) {
            (Role::Program, _) | (_, Some(MochaCall::Suite)) => false,
            (Role::Method, _) | (_, Some(MochaCall::Runnable)) => true,
            (Role::Argument(handover), _) => {
                is_used || MethodPlace::of_argument(self.survey, handover).is_some()
            }
            (Role::Immediate | Role::Plain, _) => is_used,
        }
    }

    fn plan(&self, targets: &mut Vec<(Span, ())>, log: &mut Log) {
        let mut verdicts: Vec<Verdict> = self.sites.iter().map(|it| self.verdict(it)).collect();
        for group in self.groups() {
            if group.iter().all(|&it| verdicts[it] != Some(Ok(()))) {
                continue;
            }
            let checks: Vec<_> = (group.iter().map(|&it| self.check(&self.sites[it]))).collect();
            let blocked = checks.iter().position(Result::is_err);
            let blocked = blocked.map(|it| self.sites[group[it]].span);
            for (&index, check) in group.iter().zip(checks) {
                let verdict = check.and(Reason::SharedThis.rule_out(blocked));
                if verdict.is_ok() || verdicts[index].is_some() {
                    verdicts[index] = Some(verdict);
                }
            }
        }
        let now = self.this_in_words();
        for (site, verdict) in self.sites.iter().zip(verdicts) {
            let object = site.place.in_words();
            match verdict.map(|it| self.analysis.ignored.check(site.span).and(it)) {
                Some(Ok(())) => {
                    let note = format!("`this` is {now}; in a function it will be {object}");
                    log.fix(PASS, site.span, note);
                    targets.push((site.span, ()));
                }
                Some(Err(obstacle)) => {
                    let note = format!("`this` is {now}, but {object} seems to be meant");
                    log.report(PASS, site.span, obstacle, note);
                }
                None => {}
            }
        }
    }

    /// The sites that use `this`, in groups that must change together or not at all: one sets a
    /// member that another uses, or would take another's `this` with it.
    fn groups(&self) -> Vec<Vec<usize>> {
        let mut leaders: Vec<usize> = (0..self.sites.len()).collect();
        let mut first_users = FxHashMap::default();
        let used = || (self.sites.iter().enumerate()).filter(|(_, it)| !it.uses.is_empty());
        for (index, site) in used() {
            let shared = site.members().filter(|it| self.written.contains(it));
            let sharers = shared.map(|name| *first_users.entry(name).or_insert(index));
            let around = std::iter::successors(site.outer, |&it| self.sites[it].outer);
            for other in sharers.chain(around.filter(|&it| !self.sites[it].uses.is_empty())) {
                let [own, other] = [index, other].map(|it| leader(&leaders, it));
                leaders[own.max(other)] = own.min(other);
            }
        }
        let mut groups = vec![Vec::new(); leaders.len()];
        used().for_each(|(index, _)| groups[leader(&leaders, index)].push(index));
        groups
    }

    /// None if the arrow may well work as it is.
    fn verdict(&self, site: &Site<'_>) -> Verdict {
        let survey = self.survey;
        if site.uses.iter().all(|it| it.kind == UseKind::Probed) {
            return None;
        }
        let knows = |object: &Path| {
            let object = &survey.resolve(object);
            site.members().any(|it| survey.knows(object, it, None))
        };
        let may_work = || site.members().any(|it| self.is_inherited_member(it));
        let is_top_level = matches!(survey[self.frame].role, Role::Program);
        let is_broken = match site.place {
            MethodPlace::Mocha(call) => return self.breaks_mocha(site, call).then_some(Ok(())),
            MethodPlace::Prototype(object) => knows(object) || !may_work(),
            MethodPlace::Mongoose(_) => !may_work(),
            // `exports.a = () => this.b` works: at the top level, `this` is `exports`.
            MethodPlace::Property(object) if object.is_exports() && !self.is_exports_replaced() => {
                false
            }
            MethodPlace::Object(object) | MethodPlace::Property(object) if knows(object) => {
                let frame = &survey[self.frame];
                let is_broken = is_top_level || !knows(&frame.object) || self.other_uses.is_empty();
                if is_broken && self.may_be_given_this() {
                    let is_whole = matches!(site.place, MethodPlace::Object(_));
                    return is_whole.then_some(Err(Reason::ObjectUnclear.at(frame.span)));
                }
                is_broken
            }
            _ if !is_top_level || may_work() => false,
            MethodPlace::Object(_) if self.is_undefined() || site.members().next().is_some() => {
                true
            }
            MethodPlace::Object(_) | MethodPlace::Property(_) => {
                return Some(Err(Reason::ObjectUnclear.at(site.uses[0].span)));
            }
        };
        is_broken.then_some(Ok(()))
    }

    /// Whether the function around the arrows goes to a caller that may give it an object.
    fn may_be_given_this(&self) -> bool {
        let (frame, facts) = (&self.survey[self.frame], self.analysis.facts);
        match &frame.role {
            Role::Argument(handover) => !FILE_WRAPPERS.contains(&handover.callee.name()),
            Role::Plain => {
                let function = facts.function_at(frame.span);
                let variable = function.and_then(|it| facts.variable_holding(it));
                let is_called = |it: &Reference| {
                    it.access == Access::Export || self.survey.plain_calls.contains(&it.span.lo)
                };
                !variable.is_some_and(|it| facts.uses_of(it).all(is_called))
            }
            Role::Program | Role::Method | Role::Immediate => false,
        }
    }

    /// Arrows that only share members among themselves get by with any object.
    fn breaks_mocha(&self, site: &Site<'_>, call: MochaCall) -> bool {
        site.members().any(|name| {
            MOCHA_MEMBERS.contains(&name)
                || (call == MochaCall::Runnable
                    && (self.is_undefined() || self.in_mocha_functions.contains(name)))
        })
    }

    /// Whether the inherited `this` has this member, as `exports` or as the global object.
    fn is_inherited_member(&self, name: &str) -> bool {
        let survey = self.survey;
        let exports = [
            Path::global("exports"),
            Path::global("module").member("exports"),
        ];
        let is_exported = || exports.iter().any(|it| survey.defines(it, name, None));
        !self.is_undefined()
            && (is_global_member(survey, name)
                || (is_exported() && !self.is_exports_replaced())
                || self.other_uses.iter().any(|it| it.member() == Some(name)))
    }

    fn is_exports_replaced(&self) -> bool {
        (self.survey).defines(&Path::global("module"), "exports", None)
    }

    fn is_undefined(&self) -> bool {
        matches!(self.survey[self.frame].role, Role::Program) && self.analysis.program.is_module()
    }

    /// Fails if a function would lose something else that the arrow inherits.
    fn check(&self, site: &Site<'_>) -> Result<(), Obstacle> {
        let facts = self.analysis.facts;
        self.analysis.ignored.check(site.span)?;
        let owner = facts.function_at(site.span).map(|it| facts[it].owner);
        let arguments = owner.iter().flat_map(|&it| &facts[it].arguments);
        Reason::Inherits.rule_out(arguments.copied().find(|&it| site.span.contains(it)))?;
        let mut inherited = self.survey[self.frame].inherited.iter();
        match inherited.find(|(_, it)| site.span.contains(*it)) {
            Some(&(Inherited::Eval, cause)) => return Err(Reason::Eval.at(cause)),
            Some(&(_, cause)) => return Err(Reason::Inherits.at(cause)),
            None => {}
        }
        let is_shared = |name| self.written.contains(name) && site.members().any(|it| it == name);
        let shared = (self.other_uses.iter()).find(|it| it.member().is_some_and(is_shared));
        Reason::SharedThis.rule_out(shared.map(|it| it.span))
    }

    fn this_in_words(&self) -> &'static str {
        let role = &self.survey[self.frame].role;
        match role {
            _ if self.is_undefined() => "`undefined`",
            Role::Program => "`module.exports` (in a browser, the window)",
            _ if mocha_role(role).is_some() => "the suite around it",
            _ => "that of the function around it",
        }
    }
}

impl<'a> Site<'a> {
    fn members(&self) -> impl Iterator<Item = &'a str> {
        self.uses.iter().filter_map(|it| it.member())
    }
}

/// The innermost of `sites` that holds `place`.
fn innermost(sites: &[Site<'_>], place: Span) -> Option<usize> {
    let last = sites.partition_point(|it| it.span.lo <= place.lo);
    let mut around = std::iter::successors(last.checked_sub(1), |&it| sites[it].outer);
    around.find(|&it| place.lo < sites[it].span.hi)
}

fn leader(leaders: &[usize], mut index: usize) -> usize {
    while leaders[index] != index {
        index = leaders[index];
    }
    index
}

pub(super) fn arrow_method(targets: Plan, log: &mut Log) -> impl Pass + '_ {
    fold_pass(ArrowMethod { targets, log })
}

struct ArrowMethod<'a> {
    targets: Plan,
    log: &'a mut Log,
}

impl Fold for ArrowMethod<'_> {
    enter_only_targets!();

    fn fold_expr(&mut self, expr: Expr) -> Expr {
        match expr.fold_children_with(self) {
            Expr::Arrow(mut arrow) if self.targets.has(arrow.span) => {
                arrow_to_function(&mut arrow, self.log).into()
            }
            other => other,
        }
    }
}
