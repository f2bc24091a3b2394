//! The state of the walk: the frame that it is in, and what expressions mean there.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{Callee, Expr, Ident, Lit, MemberExpr, OptChainBase, Program};
use swc_core::ecma::visit::VisitWith;

use super::{Definition, Frame, FrameId, Inherited, Role, Survey, Use, UseKind, Value};
use crate::ast::queries::{bare, property_name};
use crate::codemod::repair::path::{Path, Root, Step};
use crate::semantic::{BindingId, Facts};

pub(super) struct Surveyor<'a> {
    pub facts: &'a Facts,
    pub survey: Survey,
    /// What `this` means here.
    pub this: This,
    /// `var self = this`
    pub aliases: FxHashMap<BindingId, This>,
    /// Variables that are another name for a module, a prototype or the like.
    pub synonyms: FxHashMap<BindingId, Path>,
    /// What the code around has said of the function that starts at each place.
    pub expected: FxHashMap<BytePos, Expected>,
    /// The names of the object literals and classes that start at each place.
    pub names: FxHashMap<BytePos, Path>,
    /// Where the result of the call at each place is stored.
    pub results: FxHashMap<Span, Path>,
    /// Each `this` or alias that is accounted for, by the node around it.
    pub accounted: FxHashSet<Span>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct This {
    pub frame: FrameId,
    /// Where the `this` stands that an alias was set from.
    pub origin: Option<BytePos>,
}

pub(super) enum Expected {
    Frame(Role, Option<Path>),
    BoundTo(This),
}

impl Survey {
    pub fn of(program: &Program, facts: &Facts) -> Self {
        let mut surveyor = Surveyor {
            facts,
            survey: Self::default(),
            this: This::default(),
            aliases: FxHashMap::default(),
            synonyms: FxHashMap::default(),
            expected: FxHashMap::default(),
            names: FxHashMap::default(),
            results: FxHashMap::default(),
            accounted: FxHashSet::default(),
        };
        surveyor.in_frame(DUMMY_SP, Role::Program, None, |it| program.visit_with(it));
        surveyor.survey
    }
}

impl Surveyor<'_> {
    pub fn in_frame(
        &mut self,
        span: Span,
        role: Role,
        object: Option<Path>,
        walk: impl FnOnce(&mut Self),
    ) {
        let frame = FrameId(self.survey.frames.len());
        self.survey.frames.push(Frame {
            span,
            parent: self.this.frame,
            role,
            object: object.unwrap_or(Root::Anonymous(span.lo).into()),
            uses: Vec::new(),
            inherited: Vec::new(),
            this_parameter: None,
        });
        self.survey.frame_starts.insert(span.lo, frame);
        let origin = None;
        self.with_this(This { frame, origin }, walk);
    }

    pub fn with_this(&mut self, this: This, walk: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.this, this);
        walk(self);
        self.this = outer;
    }

    pub fn frame(&mut self) -> &mut Frame {
        &mut self.survey.frames[self.this.frame.0]
    }

    /// The `this` that `expr` is, itself or as an alias.
    pub fn as_this(&self, expr: &Expr) -> Option<This> {
        match bare(expr) {
            Expr::This(_) => Some(self.this),
            Expr::Ident(name) => (self.aliases.get(&self.facts.binding_at(name.span)?)).copied(),
            _ => None,
        }
    }

    /// Notes a use at `span`, if `expr` is a `this` that has not been accounted for.
    pub fn note_use(&mut self, expr: &Expr, kind: UseKind, span: Span) {
        if let Some(this) = self.account_for(expr) {
            self.add_use(this, kind, span);
        }
    }

    /// Keeps `expr`, if it is a `this`, from counting as a use later on.
    pub fn account_for(&mut self, expr: &Expr) -> Option<This> {
        let this = self.as_this(expr)?;
        let span = bare(expr).span();
        (self.accounted.insert(span) || span.is_dummy()).then_some(this)
    }

    pub fn add_use(&mut self, this: This, kind: UseKind, span: Span) {
        let frame = &mut self.survey.frames[this.frame.0];
        if let UseKind::Read(name) = &kind {
            let readers = self.survey.readers.entry(frame.object.member(name));
            let readers = readers.or_default();
            if readers.last() != Some(&this.frame) {
                readers.push(this.frame);
            }
        }
        let origin = this.origin.unwrap_or(span.lo);
        frame.uses.push(Use { kind, span, origin });
    }

    pub fn note_inherited(&mut self, what: Inherited, span: Span) {
        self.frame().inherited.push((what, span));
    }

    pub fn define(&mut self, place: Path, value: Value) {
        if !place.is_place() {
            return;
        }
        if let (Value::Function(_), Some(Step::Name(name))) = (&value, place.steps.last()) {
            self.survey.method_names.insert(name.clone());
        }
        let frame = self.this.frame;
        let definitions = self.survey.definitions.entry(place).or_default();
        definitions.push(Definition { frame, value });
    }

    pub fn inherit(&mut self, heir: Path, base: Path) {
        let heirs = self.survey.heirs.entry(base.clone()).or_default();
        heirs.push(heir.clone());
        self.survey.bases.insert(heir, base);
    }

    pub fn path(&self, expr: &Expr) -> Path {
        if let Some(this) = self.as_this(expr) {
            return self.survey[this.frame].object.clone();
        }
        match bare(expr) {
            Expr::Ident(name) => self.variable(name),
            Expr::Member(member) => self.member_path(member),
            Expr::SuperProp(member) => {
                let name = member.prop.as_ident().map(|it| Step::Name(it.sym.clone()));
                let object = self.survey[self.this.frame].object.clone();
                object.then(name.unwrap_or(Step::Index))
            }
            Expr::OptChain(chain) => match &*chain.base {
                OptChainBase::Member(member) => self.member_path(member),
                OptChainBase::Call(call) => self.path(&call.callee).then(Step::Call),
            },
            Expr::Call(call) => match (&call.callee, call.args.first().map(|it| &*it.expr)) {
                (Callee::Expr(callee), Some(Expr::Lit(Lit::Str(name))))
                    if callee.is_ident_ref_to("require") =>
                {
                    module(name.value.as_str().unwrap_or_default())
                }
                (Callee::Expr(callee), _) => self.path(callee).then(Step::Call),
                (Callee::Import(_), _) => Path::global("Promise").then(Step::New),
                (Callee::Super(_), _) => Root::Unknown.into(),
            },
            Expr::New(new) => self.path(&new.callee).then(Step::New),
            Expr::Array(_) | Expr::Tpl(_) | Expr::Lit(Lit::Str(_)) => Root::Builtin.into(),
            _ => Root::Unknown.into(),
        }
    }

    pub fn member_path(&self, member: &MemberExpr) -> Path {
        let name = property_name(member).map(|name| Step::Name(name.into()));
        self.path(&member.obj).then(name.unwrap_or(Step::Index))
    }

    pub fn variable(&self, name: &Ident) -> Path {
        match self.facts.binding_at(name.span) {
            Some(id) => (self.synonyms.get(&id).cloned())
                .unwrap_or_else(|| Root::Variable(id, name.sym.clone()).into()),
            None => Path::global(&name.sym),
        }
    }

    /// The variable `name`, if it never gets another value.
    pub fn constant(&self, name: &Ident) -> Option<BindingId> {
        (self.facts.binding_at(name.span)).filter(|&id| self.facts[id].is_constant)
    }
}

pub(super) fn module(name: &str) -> Path {
    Root::Module(name.strip_prefix("node:").unwrap_or(name).into()).into()
}
