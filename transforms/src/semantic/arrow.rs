//! The one answer to "may this function be an arrow?".

use std::cell::OnceCell;

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use super::arguments::ArgumentUses;
use super::facts::{
    Access, BindingId, Facts, FunctionFacts, FunctionId, FunctionKind, Initialization, Reference,
};
use super::findings::{Cycles, Findings};
use super::lodash;
use super::own_versions::OwnVersions;
use super::path::Wrappers;
use super::points_to::Question;
use super::timing::Timing;
use crate::ast::queries::loaded_by;
use crate::known::names::is_module_of_node;
use crate::reason::{Obstacle, Reason};
use crate::semantic::ignored::Ignored;
use crate::semantic::source::Source;
use crate::settings::Settings;
use std::sync::LazyLock;

/// Obstacles that the caller will remove itself, and that therefore do not count.
#[derive(Clone, Copy, Default)]
pub(crate) struct Allowances {
    /// The function's `this` is, or should be, that of the code around it.
    pub this: bool,
    /// A rest parameter will take the place of `arguments`.
    pub arguments: bool,
    /// A declaration will move above its first use.
    pub early_use: bool,
}

/// The facts of a program. Those that cost more are worked out when first needed.
pub(crate) struct Analysis<'a> {
    pub program: &'a Program,
    pub facts: &'a Facts,
    pub source: Source<'a>,
    pub settings: &'a Settings,
    pub ignored: &'a Ignored,
    pub(super) own_versions: OnceCell<OwnVersions>,
    wrappers: OnceCell<Wrappers>,
    timing: OnceCell<Timing>,
    pub(super) members: OnceCell<super::Members>,
    may_have_lodash_4: OnceCell<bool>,
    pub(super) argument_uses: OnceCell<ArgumentUses>,
}

impl<'a> Analysis<'a> {
    pub fn new(
        program: &'a Program,
        facts: &'a Facts,
        source: Source<'a>,
        settings: &'a Settings,
        ignored: &'a Ignored,
    ) -> Self {
        Self {
            program,
            facts,
            source,
            settings,
            ignored,
            own_versions: OnceCell::new(),
            wrappers: OnceCell::new(),
            timing: OnceCell::new(),
            members: OnceCell::new(),
            may_have_lodash_4: OnceCell::new(),
            argument_uses: OnceCell::new(),
        }
    }

    /// Fails if what is done with a function, in this file or another, answers `question` with no.
    pub fn ask(&self, question: Question, function: FunctionId) -> Result<(), Obstacle> {
        self.findings().ask(
            question,
            self.facts[function].span,
            self.settings.proven_only,
        )
    }

    /// What the link has found. It is empty while the file is being indexed.
    pub fn findings(&self) -> &'a Findings {
        static NONE: LazyLock<Findings> = LazyLock::new(Findings::default);
        self.source.findings.unwrap_or(&NONE)
    }

    /// Whether loading the module `name` may run code that uses this file before it is done.
    pub fn may_cycle(&self, name: &str) -> bool {
        let is_package = !name.starts_with(['.', '/', '~', '#', '$']) && !name.starts_with("@/");
        let is_data = name.ends_with(".json") || name.ends_with(".css");
        let may_be_own =
            !is_data && !is_module_of_node(name) && (!is_package || self.settings.proven_only);
        match &self.findings().cycles {
            Some(Cycles(all)) => all.iter().any(|it| it == name) || (may_be_own && is_package),
            None => may_be_own,
        }
    }

    /// Whether a module that this one imports may run first, and use its exports.
    pub fn is_on_cycle(&self) -> bool {
        let declarations = self
            .program
            .as_module()
            .into_iter()
            .flat_map(|it| &it.body)
            .filter_map(|it| loaded_by(it.as_module_decl()?));
        declarations
            .into_iter()
            .any(|it| it.value.as_str().is_none_or(|it| self.may_cycle(it)))
    }

    pub fn wrappers(&self) -> &Wrappers {
        self.wrappers.get_or_init(|| Wrappers::of(self.program))
    }

    pub fn may_have_lodash_4(&self) -> bool {
        *(self.may_have_lodash_4)
            .get_or_init(|| lodash::may_be_version_4(self.source.text, self.settings.lodash))
    }

    /// Whether a function does the same as an arrow. A declaration would become a `const`.
    pub fn may_be_arrow(&self, id: FunctionId) -> Result<(), Obstacle> {
        self.may_be_arrow_given(id, Allowances::default())
    }

    /// The same, for a function whose `this` is, or should be, that of the code around it.
    pub fn may_be_arrow_but_for_this(&self, id: FunctionId) -> Result<(), Obstacle> {
        let allowed = Allowances {
            this: true,
            ..Allowances::default()
        };
        self.may_be_arrow_given(id, allowed)
    }

    pub fn may_be_arrow_given(&self, id: FunctionId, allowed: Allowances) -> Result<(), Obstacle> {
        let function = &self.facts[id];
        self.check_kind(id)?;
        Reason::OwnThis.rule_out(function.this.filter(|_| !allowed.this))?;
        function.unfit_signature.map_or(Ok(()), Err)?;
        Reason::DuplicateParameters.rule_out(function.repeated_parameter)?;
        match function.arguments.first() {
            Some(_) if allowed.arguments => self.may_replace_arguments(id)?,
            mention => Reason::OwnArguments.rule_out(mention.copied())?,
        }
        Reason::OwnNewTarget.rule_out(function.new_target)?;
        Reason::Eval.rule_out(function.eval)?;
        Reason::ReservedName.rule_out(function.reserved_name)?;
        self.check_head(function)?;
        self.check_flow_result(function)?;
        match (function.kind, function.name) {
            (FunctionKind::Declaration, _) => self.may_be_const(id, allowed)?,
            (_, Some(name)) => self.may_lose_name(function, name)?,
            _ => {}
        }
        self.ask(Question::Arrow, id)
    }

    /// Whether a function can take the place of the `call` around it. The comments of the call stay,
    /// and a line break in one could end a `return` before the arrow.
    pub fn may_stand_for(&self, function: Span, call: Span) -> Result<(), Obstacle> {
        let mut around = [call.with_hi(function.lo), call.with_lo(function.hi)].into_iter();
        (around.clone())
            .try_for_each(|it| self.ignored.directives.check_joined(self.source, it))?;
        Reason::CommentInTheWay
            .rule_out(around.find_map(|it| self.source.line_breaking_comment(it)))
    }

    /// Fails where `this`, at `position` in the own code of `function`, may not exist yet.
    pub fn this_exists(&self, function: FunctionId, position: BytePos) -> Result<(), Obstacle> {
        let owner = &self.facts[self.facts[function].owner];
        Reason::BeforeSuper.rule_out((position < owner.this_exists_from).then_some(owner.span))
    }

    /// Fails unless a variable is private, declared once and never assigned to.
    fn is_settled(&self, id: BindingId) -> Result<(), Obstacle> {
        let mut references = self.facts.references_to(id);
        let Some(first) = references.next().filter(|_| !self.facts[id].is_constant) else {
            return self.is_private(id);
        };
        let other = references.find(|it| matches!(it.access, Access::Declare | Access::Write));
        Err(Reason::Reassigned.at(other.unwrap_or(first).span))
    }

    /// Fails if code that we cannot see may use a variable.
    pub fn is_private(&self, id: BindingId) -> Result<(), Obstacle> {
        let binding = &self.facts[id];
        let name = self.facts.references_to(id).next().map(|it| it.span);
        Reason::Global.rule_out(name.filter(|_| binding.is_exposed))?;
        Reason::Eval.rule_out(binding.eval)?;
        Reason::With.rule_out(binding.under_with)
    }

    pub fn is_set_before_use(
        &self,
        id: BindingId,
        initialization: Initialization,
    ) -> Result<(), Obstacle> {
        let mut uses = self.evaluated_uses(id);
        let early = uses.find(|it| !self.timing().follows(self.facts, it, initialization));
        Reason::UsedBeforeSet.rule_out(early.map(|it| it.span))
    }

    /// Fails unless each read of a variable follows one of `initializations`, all of one function.
    pub fn is_set_before_reads(
        &self,
        id: BindingId,
        initializations: Vec<Initialization>,
    ) -> Result<(), Obstacle> {
        let reads = (self.evaluated_uses(id)).filter(|it| it.access != Access::Write);
        let home = initializations
            .first()
            .map(|it| it.function)
            .unwrap_or_default();
        let early = (self.timing()).first_unset(self.facts, reads, initializations);
        // For a read in a helper, what comes too early is the use of that helper.
        let cause = |read: &Reference| {
            let start = self.timing().runs_from(self.facts, read, home);
            self.name_at(start).unwrap_or(read.span)
        };
        Reason::UsedBeforeSet.rule_out(early.map(cause))
    }

    /// If a function declaration may be used above itself: the first place from which it may be.
    pub fn early_use(&self, id: FunctionId) -> Option<BytePos> {
        let function = &self.facts[id];
        let uses = self.evaluated_uses(self.facts.variable_holding(id)?);
        let starts = uses.map(|it| self.timing().runs_from(self.facts, it, function.parent));
        starts.min().filter(|&start| start < function.span.hi)
    }

    fn evaluated_uses(&self, id: BindingId) -> impl Iterator<Item = &'a Reference> {
        (self.facts.uses_of(id)).filter(|it| it.access != Access::Type)
    }

    pub(super) fn timing(&self) -> &Timing {
        self.timing.get_or_init(|| Timing::of(self.facts))
    }

    /// The first place in the own code of `outer` from which `span`, in that of `inner`, can be evaluated.
    pub fn earliest_run(&self, span: Span, inner: FunctionId, outer: FunctionId) -> BytePos {
        self.timing().earliest_run(self.facts, span, inner, outer)
    }

    fn check_kind(&self, id: FunctionId) -> Result<(), Obstacle> {
        let function = &self.facts[id];
        self.ignored.check(function.span)?;
        Reason::Method.rule_out((function.kind == FunctionKind::Method).then_some(function.span))
    }

    /// A comment after `function` stays, and a line break in it could end a `return` before the arrow.
    fn check_head(&self, function: &FunctionFacts) -> Result<(), Obstacle> {
        let open = self.source.find_token(function.span.lo, &['(', '<']);
        let head = function.span.with_hi(open);
        Reason::CommentInTheWay.rule_out(self.source.line_breaking_comment(head))
    }

    /// After an arrow's parameters, Flow takes the first `=>` for the arrow's own, and not every
    /// parser takes `%checks`.
    fn check_flow_result(&self, function: &FunctionFacts) -> Result<(), Obstacle> {
        let is_unfit = |result: &Span| {
            let text = self.source.slice(*result);
            self.source.flow && (text.contains("=>") || text.contains("%checks"))
        };
        Reason::TypeWouldChange.rule_out(function.return_type.filter(is_unfit))
    }

    fn may_lose_name(&self, function: &FunctionFacts, name: Span) -> Result<(), Obstacle> {
        if let Some(variable) = self.facts.binding_at(name) {
            Reason::NameInUse.rule_out(self.facts.uses_of(variable).next().map(|it| it.span))?;
            Reason::Eval.rule_out(self.facts[variable].eval)?;
        }
        // In `var f = function f() {}`, the arrow is named after the variable.
        let variable = function.holder.map(|it| self.source.slice(it.name));
        let keeps_name = variable == Some(self.source.slice(name));
        Reason::Named.rule_out((!self.settings.drop_names && !keeps_name).then_some(name))
    }

    fn may_be_const(&self, id: FunctionId, allowed: Allowances) -> Result<(), Obstacle> {
        let function = &self.facts[id];
        let name = function.name.unwrap_or(function.span);
        let Some(variable) = function.name.and_then(|it| self.facts.binding_at(it)) else {
            return Err(Reason::Global.at(name));
        };
        let binding = &self.facts[variable];
        Reason::Global.rule_out(binding.is_exposed.then_some(name))?;
        let block = function.holder.and_then(|it| it.block);
        let Some(block) = block.filter(|_| !binding.leaves_block) else {
            return Err(Reason::BlockFunction.at(name));
        };
        let is_unusable = matches!(self.source.slice(name), "let" | "await" | "yield");
        Reason::ReservedName.rule_out(is_unusable.then_some(name))?;
        self.is_settled(variable)?;
        let mut uses = self.evaluated_uses(variable).map(|it| it.span);
        Reason::BlockFunction.rule_out(uses.find(|&it| !block.contains(it)))?;
        let Some(start) = self.early_use(id) else {
            return Ok(());
        };
        // Another module can call an exported function before the first statement has run.
        let is_too_early = function.parent == FunctionId::default() && start <= block.lo;
        let cause = self.name_at(start).unwrap_or(name);
        Reason::UsedBeforeSet.rule_out((is_too_early || !allowed.early_use).then_some(cause))
    }

    fn name_at(&self, position: BytePos) -> Option<Span> {
        let place = Span::new(position, position + BytePos(1));
        self.facts.references_in(place).first().map(|it| it.span)
    }
}
