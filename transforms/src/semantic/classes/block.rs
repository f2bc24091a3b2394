//! A list of statements, and which of them may run code of the project.
//!
//! A class comes to exist all at once, where a constructor and its members did so one by one. Only
//! code that runs in between can tell.

use std::rc::Rc;

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{Expr, ExprOrSpread, MemberExpr};

use super::helpers::Helper;
use super::names::{Names, Value};
use super::parts::is_exported;
use super::syntax::{fields, is_relative};
use crate::ast::queries::words;
use crate::ast::queries::{last_name, object_of, property_name, string_value};
use crate::class_edits::Listed;
use crate::known::names::{DEFINE_ACCESSORS, DEFINE_MEMBERS};
use crate::semantic::effects::{Call, Effect, Effects, Model};
use crate::semantic::path::{Path, Root};
use crate::semantic::{Analysis, FunctionId};

pub(super) struct Block {
    pub statements: Vec<Listed>,
    /// The function whose own code it is.
    pub function: FunctionId,
    /// It is that function's whole body.
    pub is_body: bool,
    pub is_strict: bool,
    /// The statements that may run code of the project, or leave the block.
    running: Vec<Span>,
    /// Those that do so or load a module, which must keep its turn.
    loading: Vec<Span>,
    effects: Rc<Effects>,
}

/// Where a list stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Setting {
    pub function: FunctionId,
    pub is_body: bool,
    pub is_strict: bool,
    /// The end of its `{`.
    pub start: Option<BytePos>,
}

impl Block {
    /// `function` is the span of the one in `setting`.
    pub fn new(
        items: &[impl Spanned],
        setting: Setting,
        function: Span,
        effects: Rc<Effects>,
    ) -> Self {
        let spans = || items.iter().map(Spanned::span).filter(|it| !it.is_dummy());
        let having = |kinds: &[Effect]| {
            Vec::from_iter(spans().filter(|it| effects.occur(kinds, function, it.lo, it.hi)))
        };
        let mut end = setting.start;
        let listed = |span: Span| Listed {
            span,
            previous_end: end.replace(span.hi),
        };
        Self {
            statements: spans().map(listed).collect(),
            function: setting.function,
            is_body: setting.is_body,
            is_strict: setting.is_strict,
            running: having(&[Effect::Own, Effect::Foreign, Effect::Jumps]),
            loading: having(&[Effect::Own, Effect::Foreign, Effect::Jumps, Effect::Loads]),
            effects,
        }
    }

    pub fn span(&self) -> Span {
        let (first, last) = (self.statements.first(), self.statements.last());
        first
            .zip(last)
            .map_or_else(Span::default, |(first, last)| first.span.to(last.span))
    }

    pub fn start_of(&self, index: usize) -> BytePos {
        self.statements[index].span.lo
    }

    /// The statement that holds `position`, or else the next.
    pub fn index_at(&self, position: BytePos) -> usize {
        self.statements.partition_point(|it| it.span.hi <= position)
    }

    /// Whether the function at `span` runs as part of its statement, even if that runs nothing else.
    pub fn runs_in_place(&self, function: Span) -> bool {
        self.effects.runs_in_place(function)
    }

    /// A statement that may run code, of those that end after `from` and start before `to`.
    pub fn runs_between(&self, from: BytePos, to: BytePos) -> Option<Span> {
        first_between(&self.running, from, to)
    }

    /// The same, for one that may run code or load a module.
    pub fn loads_between(&self, from: BytePos, to: BytePos) -> Option<Span> {
        first_between(&self.loading, from, to)
    }
}

fn first_between(statements: &[Span], from: BytePos, to: BytePos) -> Option<Span> {
    let next = statements.get(statements.partition_point(|it| it.hi <= from));
    next.copied().filter(|it| it.lo < to)
}

/// What the statements do with which classes were put together.
pub(super) struct SetUp<'a> {
    pub analysis: &'a Analysis<'a>,
    pub names: &'a Names<'a>,
}

impl SetUp<'_> {
    /// The function of `(function () {…})()`, or of `["a", "b"].forEach(function (word) {…})`.
    fn run_in_place(&self, callee: &Expr, arguments: &[ExprOrSpread]) -> Option<Span> {
        let is_words = |it: &&Expr| {
            words(it.unwrap_parens()).is_some()
                || matches!(self.names.value_of(it), Some(Value::Words))
        };
        let function = match object_of(callee, "forEach").filter(is_words) {
            Some(_) => &arguments.first()?.expr,
            None => object_of(callee, "call").unwrap_or(callee),
        };
        match function.unwrap_parens() {
            Expr::Fn(it) => Some(it.function.span),
            other => other.as_arrow().map(|it| it.span),
        }
    }

    fn only_defines(&self, callee: &Expr, arguments: &[ExprOrSpread]) -> bool {
        use Helper::{CreateClass, CreateSuper, DefineAccessor, Inherits, SetPrototypeOf};
        // `Object.assign` reads what it copies.
        let may_meet_getter = last_name(callee) == Some("assign")
            && self.analysis.members().may_be_accessor(None)
            && !arguments
                .iter()
                .skip(1)
                .all(|it| it.expr.as_object().and_then(fields).is_some());
        (DEFINE_MEMBERS
            .iter()
            .any(|it| self.names.is_global(callee, it))
            && !may_meet_getter)
            || last_name(callee).is_some_and(|it| DEFINE_ACCESSORS.contains(it))
            || self.names.is_global(callee, "Object.create")
            || matches!(
                self.names.helper(callee),
                Some(Inherits(_) | CreateClass | CreateSuper | DefineAccessor | SetPrototypeOf)
            )
    }
}

impl Model for SetUp<'_> {
    fn may_cycle(&self, module: &str) -> bool {
        self.analysis.may_cycle(module)
    }

    fn call(&self, callee: &Expr, arguments: &[ExprOrSpread]) -> Option<Call> {
        // `(0, _inherits.default)(…)`
        let callee = match callee.unwrap_parens() {
            Expr::Seq(it)
                if let [first, callee] = &it.exprs[..]
                    && first.is_lit() =>
            {
                callee
            }
            callee => callee,
        };
        if let Some(function) = self.run_in_place(callee, arguments) {
            return Some(Call::InPlace(function));
        }
        match self.names.resolved(callee) {
            _ if self.only_defines(callee, arguments)
                || callee.is_ident_ref_to("_interopRequireDefault") =>
            {
                Some(Call::Nothing)
            }
            _ if !arguments.iter().all(|it| it.expr.is_lit()) => None,
            // `require("debug")("app")` is given nothing of ours.
            Some(Path {
                root: Root::Module(module),
                ..
            }) if !is_relative(&module) => Some(Call::Only(Effect::Loads)),
            // A module's own `require`, as in `define(function (require) {…})`.
            _ if callee.is_ident_ref_to("require") => {
                let module = string_value(&arguments.first()?.expr)?;
                (!self.may_cycle(module)).then_some(Call::Only(Effect::Loads))
            }
            _ => None,
        }
    }

    fn is_plain(&self, member: &MemberExpr) -> bool {
        let is_known = |it: Path| {
            it.is_prototype()
                || is_exported(&it)
                || matches!(it.root, Root::Module(_))
                || self.names.function(&it).is_some()
                || matches!(self.names.value(&it), Some(Value::Words))
        };
        property_name(member) == Some("prototype")
            || member.obj.is_array()
            || (member.obj.as_ident()).is_some_and(|it| it.sym == "Object")
            || self.names.resolved(&member.obj).is_some_and(is_known)
    }
}
