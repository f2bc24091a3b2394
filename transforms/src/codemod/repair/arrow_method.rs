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

use super::Evidence;
use super::findings::{Findings, Fix};
use super::given_this::mocha_call;
use super::intent::is_global_member;
use super::objects::{Arrow, ObjectModel, Role, ThisScopeId, ThisUse, UseKind};
use super::receivers::Receiver;
use crate::known::This;
use crate::known::members;
use crate::reason::{Obstacle, Reason};
use crate::semantic::path::Path;
use crate::semantic::{Access, Analysis, Reference};

/// Callees whose function holds the code of a whole file, and gets no object of its author's.
const FILE_WRAPPERS: [&str; 5] = ["$", "define", "jQuery", "ready", "require"];

pub(super) fn find(evidence: &Evidence<'_>, findings: &mut Findings<'_>) {
    let (analysis, model) = (evidence.analysis, evidence.model);
    let mut arrows: FxHashMap<ThisScopeId, Vec<&Arrow>> = FxHashMap::default();
    for arrow in (model.arrows.iter()).filter(|it| !model[it.scope].uses.is_empty()) {
        arrows.entry(arrow.scope).or_default().push(arrow);
    }
    let in_mocha_functions = members_of_mocha_context(model);
    for (scope, arrows) in arrows {
        let planner = Planner::new(analysis, model, scope, arrows, &in_mocha_functions);
        if !planner.has_useful_this() {
            planner.plan(findings);
        }
    }
}

/// The members that tests and hooks written with `function` use.
fn members_of_mocha_context(model: &ObjectModel) -> FxHashSet<&str> {
    let scopes = model.scopes.iter();
    let runnables = scopes.filter(|it| mocha_role(&it.role) == Some(This::MochaContext));
    (runnables
        .flat_map(|it| &it.uses)
        .filter_map(ThisUse::member))
    .collect()
}

fn mocha_role(role: &Role) -> Option<This> {
    match role {
        Role::Argument(handover) => mocha_call(&handover.callee),
        _ => None,
    }
}

/// Plans for the arrows that inherit one `this`.
struct Planner<'a> {
    analysis: &'a Analysis<'a>,
    model: &'a ObjectModel,
    scope: ThisScopeId,
    /// Each before those inside it.
    sites: Vec<Site<'a>>,
    /// The uses of that `this` outside all sites.
    other_uses: Vec<&'a ThisUse>,
    /// The members that are set on that `this`, in a site or not.
    written: FxHashSet<&'a str>,
    in_mocha_functions: &'a FxHashSet<&'a str>,
}

struct Site<'a> {
    span: Span,
    fix: Fix,
    receiver: Receiver<'a>,
    /// The site around it.
    outer: Option<usize>,
    /// Without those of the sites inside it.
    uses: Vec<&'a ThisUse>,
}

type Verdict = Option<Result<(), Obstacle>>;

impl<'a> Planner<'a> {
    fn new(
        analysis: &'a Analysis<'a>,
        model: &'a ObjectModel,
        scope: ThisScopeId,
        mut arrows: Vec<&'a Arrow>,
        in_mocha_functions: &'a FxHashSet<&'a str>,
    ) -> Self {
        arrows.sort_by_key(|it| (it.span.lo, Reverse(it.span.hi)));
        arrows.dedup_by_key(|it| it.span);
        let mut sites: Vec<Site<'a>> = Vec::new();
        for arrow in arrows {
            let outer = innermost(&sites, arrow.span.shrink_to_lo());
            // Inside a method, an arrow in a literal is there to keep that method's `this`.
            let in_suite =
                |it: usize| matches!(sites[it].receiver, Receiver::Mocha(This::MochaSuite));
            let receiver = Receiver::of(model, &arrow.role);
            let receiver = receiver.filter(|it| match it {
                Receiver::Object(_) | Receiver::Property(_) => outer.is_none(),
                _ => outer.is_none_or(in_suite),
            });
            sites.extend(receiver.map(|receiver| Site {
                span: arrow.span,
                fix: if arrow.is_bound_function {
                    Fix::Unbind
                } else {
                    Fix::ToFunction
                },
                receiver,
                outer,
                uses: Vec::new(),
            }));
        }
        let (mut other_uses, mut written) = (Vec::new(), FxHashSet::default());
        for it in &model[scope].uses {
            written.extend(it.member().filter(|_| matches!(it.kind, UseKind::Write(_))));
            match innermost(&sites, Span::new(it.origin, it.origin)) {
                Some(index) => sites[index].uses.push(it),
                None => other_uses.push(it),
            }
        }
        Self {
            analysis,
            model,
            scope,
            sites,
            other_uses,
            written,
            in_mocha_functions,
        }
    }

    fn has_useful_this(&self) -> bool {
        let scope = &self.model[self.scope];
        let is_used = !self.other_uses.is_empty() || scope.this_parameter.is_some();
        match (&scope.role, mocha_role(&scope.role)) {
            (Role::Program, _) | (_, Some(This::MochaSuite)) => false,
            (Role::Method, _) | (_, Some(This::MochaContext)) => true,
            (Role::Argument(handover), _) => {
                is_used || Receiver::of_argument(self.model, handover).is_some()
            }
            (Role::Immediate | Role::Plain, _) => is_used,
        }
    }

    fn plan(&self, findings: &mut Findings<'_>) {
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
        let now = format!("`this` is {}", self.this_in_words());
        for (site, verdict) in self.sites.iter().zip(verdicts) {
            if let Some(verdict) = verdict {
                let fixes = verdict.map(|()| vec![(site.span, site.fix.clone())]);
                findings.add(site.span, &now, &site.receiver.in_words(), fixes);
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
        let model = self.model;
        if site.uses.iter().all(|it| it.kind == UseKind::Probed) {
            return None;
        }
        let knows = |object: &Path| {
            let object = &model.resolve(object);
            site.members().any(|it| model.knows(object, it, None))
        };
        let may_work = || site.members().any(|it| self.is_inherited_member(it));
        let is_top_level = matches!(model[self.scope].role, Role::Program);
        let is_broken = match site.receiver {
            Receiver::Mocha(call) => return self.breaks_mocha(site, call).then_some(Ok(())),
            Receiver::Prototype(object) => knows(object) || !may_work(),
            Receiver::Mongoose(_) => !may_work(),
            // `exports.a = () => this.b` works: at the top level, `this` is `exports`.
            Receiver::Property(object) if object.is_exports() && !self.is_exports_replaced() => {
                false
            }
            Receiver::Object(object) | Receiver::Property(object) if knows(object) => {
                let scope = &model[self.scope];
                let is_broken = is_top_level || !knows(&scope.object) || self.other_uses.is_empty();
                if is_broken && self.may_be_given_this() {
                    let is_whole = matches!(site.receiver, Receiver::Object(_));
                    return is_whole.then_some(Err(Reason::ObjectUnclear.at(scope.span)));
                }
                is_broken
            }
            _ if !is_top_level || may_work() => false,
            Receiver::Object(_) if self.is_undefined() || site.members().next().is_some() => true,
            Receiver::Object(_) | Receiver::Property(_) => {
                return Some(Err(Reason::ObjectUnclear.at(site.uses[0].span)));
            }
        };
        is_broken.then_some(Ok(()))
    }

    /// Whether the function around the arrows goes to a caller that may give it an object.
    fn may_be_given_this(&self) -> bool {
        let (scope, facts) = (&self.model[self.scope], self.analysis.facts);
        match &scope.role {
            Role::Argument(handover) => !FILE_WRAPPERS.contains(&handover.callee.name()),
            Role::Plain => {
                let function = facts.function_at(scope.span);
                let variable = function.and_then(|it| facts.variable_holding(it));
                let is_called = |it: &Reference| {
                    it.access == Access::Export || self.model.plain_calls.contains_key(&it.span.lo)
                };
                !variable.is_some_and(|it| facts.uses_of(it).all(is_called))
            }
            Role::Program | Role::Method | Role::Immediate => false,
        }
    }

    /// Whether it needs Mocha's own `this`. Arrows that only share members with each other work as they are.
    fn breaks_mocha(&self, site: &Site<'_>, call: This) -> bool {
        site.members().any(|name| {
            members::MOCHA.contains(name)
                || (call == This::MochaContext
                    && (self.is_undefined() || self.in_mocha_functions.contains(name)))
        })
    }

    /// Whether the inherited `this` has this member, as `exports` or as the global object.
    fn is_inherited_member(&self, name: &str) -> bool {
        let model = self.model;
        let exports = [
            Path::global("exports"),
            Path::global("module").member("exports"),
        ];
        let is_exported = || exports.iter().any(|it| model.defines(it, name, None));
        !self.is_undefined()
            && (is_global_member(model, name)
                || (is_exported() && !self.is_exports_replaced())
                || self.other_uses.iter().any(|it| it.member() == Some(name)))
    }

    fn is_exports_replaced(&self) -> bool {
        (self.model).defines(&Path::global("module"), "exports", None)
    }

    fn is_undefined(&self) -> bool {
        matches!(self.model[self.scope].role, Role::Program) && self.analysis.program.is_module()
    }

    /// Fails if a function would lose something else that the arrow inherits.
    fn check(&self, site: &Site<'_>) -> Result<(), Obstacle> {
        let facts = self.analysis.facts;
        self.analysis.ignored.check(site.span)?;
        let owner = facts.function_at(site.span).map(|it| facts[it].owner);
        let arguments = owner.iter().flat_map(|&it| &facts[it].arguments);
        Reason::Inherits.rule_out(arguments.copied().find(|&it| site.span.contains(it)))?;
        let mut inherited = self.model[self.scope].inherited.iter();
        inherited
            .find(|it| site.span.contains(it.cause))
            .map_or(Ok(()), |it| Err(*it))?;
        let is_shared = |name| self.written.contains(name) && site.members().any(|it| it == name);
        let shared = (self.other_uses.iter()).find(|it| it.member().is_some_and(is_shared));
        Reason::SharedThis.rule_out(shared.map(|it| it.span))
    }

    fn this_in_words(&self) -> &'static str {
        let role = &self.model[self.scope].role;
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

/// The innermost of `sites` that holds `span`.
fn innermost(sites: &[Site<'_>], span: Span) -> Option<usize> {
    let last = sites.partition_point(|it| it.span.lo <= span.lo);
    let mut around = std::iter::successors(last.checked_sub(1), |&it| sites[it].outer);
    around.find(|&it| span.lo < sites[it].span.hi)
}

fn leader(leaders: &[usize], mut index: usize) -> usize {
    while leaders[index] != index {
        index = leaders[index];
    }
    index
}
