//! The one answer to "may this function be an arrow?".

use std::cell::OnceCell;

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Program;

use super::facts::{
    Access, BindingId, Facts, FunctionFacts, FunctionId, FunctionKind, Initialization,
};
use super::flow::Flow;
use super::objects::ObjectModel;
use super::timing::Timing;
use crate::ignored::Ignored;
use crate::reason::{Obstacle, Reason};
use crate::settings::Settings;
use crate::source::Source;

/// The facts of a program, with the dearer ones worked out when first needed.
pub(crate) struct Analysis<'a> {
    pub program: &'a Program,
    pub facts: &'a Facts,
    pub source: Source<'a>,
    pub settings: &'a Settings,
    pub ignored: &'a Ignored,
    flow: OnceCell<Flow>,
    objects: OnceCell<ObjectModel>,
    timing: OnceCell<Timing>,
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
            flow: OnceCell::new(),
            objects: OnceCell::new(),
            timing: OnceCell::new(),
        }
    }

    pub fn flow(&self) -> &Flow {
        self.flow
            .get_or_init(|| Flow::of(self.program, self.facts, self.settings))
    }

    pub fn objects(&self) -> &ObjectModel {
        (self.objects).get_or_init(|| ObjectModel::of(self.program, self.facts))
    }

    /// Whether a function does the same as an arrow. A declaration would become a `const`.
    pub fn may_be_arrow(&self, id: FunctionId) -> Result<(), Obstacle> {
        self.check_kind(id)?;
        Reason::OwnThis.rule_out(self.facts[id].this)?;
        self.may_be_arrow_but_for_this(id)
    }

    /// The same, for a function whose `this` is, or should be, that of the code around it.
    pub fn may_be_arrow_but_for_this(&self, id: FunctionId) -> Result<(), Obstacle> {
        let function = &self.facts[id];
        self.check_kind(id)?;
        function.unfit_signature.map_or(Ok(()), Err)?;
        Reason::DuplicateParameters.rule_out(function.repeated_parameter)?;
        Reason::OwnArguments.rule_out(function.arguments.first().copied())?;
        Reason::OwnNewTarget.rule_out(function.new_target)?;
        Reason::Eval.rule_out(function.eval)?;
        Reason::ReservedName.rule_out(function.reserved_name)?;
        self.check_head(function)?;
        self.flow().check(id)?;
        match (function.kind, function.name) {
            (FunctionKind::Declaration, _) => self.may_be_const(function),
            (_, Some(name)) => self.may_lose_name(name),
            _ => Ok(()),
        }
    }

    /// Fails where `this`, at `position` in the own code of `function`, may not exist yet.
    pub fn this_exists(&self, function: FunctionId, position: BytePos) -> Result<(), Obstacle> {
        let owner = &self.facts[self.facts[function].owner];
        Reason::BeforeSuper.rule_out((position < owner.this_exists_from).then_some(owner.span))
    }

    /// Fails unless every use of a variable is in sight, and means the value from `initialization`.
    pub fn is_set_for_good(
        &self,
        id: BindingId,
        initialization: Initialization,
    ) -> Result<(), Obstacle> {
        self.is_settled(id)?;
        self.is_set_before_use(id, initialization)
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
        let timing = self.timing.get_or_init(|| Timing::of(self.facts));
        let mut uses = self
            .facts
            .uses_of(id)
            .filter(|it| it.access != Access::Type);
        let early = uses.find(|it| !timing.follows(self.facts, it, initialization));
        Reason::UsedBeforeSet.rule_out(early.map(|it| it.span))
    }

    fn check_kind(&self, id: FunctionId) -> Result<(), Obstacle> {
        let function = &self.facts[id];
        self.ignored.check(function.span)?;
        Reason::Method.rule_out((function.kind == FunctionKind::Method).then_some(function.span))
    }

    /// A line break that outlived `function` could end a `return`, or part `async` from its arrow.
    fn check_head(&self, function: &FunctionFacts) -> Result<(), Obstacle> {
        let open = self.source.find_token(function.span.lo, &['(', '<']);
        let head = function.span.with_hi(open);
        Reason::CommentInTheWay.rule_out(self.source.line_breaking_comment(head))
    }

    fn may_lose_name(&self, name: Span) -> Result<(), Obstacle> {
        if let Some(variable) = self.facts.binding_at(name) {
            Reason::NameInUse.rule_out(self.facts.uses_of(variable).next().map(|it| it.span))?;
            Reason::Eval.rule_out(self.facts[variable].eval)?;
        }
        Reason::Named.rule_out((!self.settings.drop_names).then_some(name))
    }

    fn may_be_const(&self, function: &FunctionFacts) -> Result<(), Obstacle> {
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
        let initialization = Initialization {
            function: function.parent,
            block,
            end: function.span.hi,
        };
        self.is_set_for_good(variable, initialization)
    }
}
