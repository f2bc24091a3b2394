//! The state of the walk that builds the model, and the path that an expression has there.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::{Callee, Expr, Ident, Lit, MemberExpr, OptChainBase, Program};
use swc_core::ecma::visit::VisitWith;

use super::{Definition, ObjectModel, Role, ThisScope, ThisScopeId, ThisUse, UseKind, Value};
use crate::ast::queries::{bare, property_name};
use crate::semantic::path::{MOST_STEPS, Path, Root, Step};
use crate::semantic::{BindingId, Facts};

/// How many of the members that one function uses count as evidence.
const MOST_MEMBERS: usize = 64;

pub(super) struct Builder<'a> {
    pub facts: &'a Facts,
    pub model: ObjectModel,
    /// What `this` means here.
    pub this: This,
    /// `var self = this`
    pub aliases: FxHashMap<BindingId, This>,
    /// Variables that are another name for a module, a prototype or the like.
    pub synonyms: FxHashMap<BindingId, Path>,
    /// What the code around has said of each function, by where it starts.
    pub expected: FxHashMap<BytePos, Expected>,
    /// The names of the object literals and classes that start at each position.
    pub names: FxHashMap<BytePos, Path>,
    /// Where the result of each call is stored.
    pub results: FxHashMap<Span, Path>,
    /// Each `this` or alias that the node around it has dealt with.
    pub taken: FxHashSet<Span>,
    /// The object and the name of each call such as `this.bindMethods()`.
    pub binding_methods: Vec<(Path, Atom)>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct This {
    pub scope: ThisScopeId,
    /// Where the `this` stands that an alias was set from.
    pub origin: Option<BytePos>,
}

pub(super) enum Expected {
    ThisScope(Role, Option<Path>),
    BoundTo(This),
}

impl ObjectModel {
    pub fn of(program: &Program, facts: &Facts) -> Self {
        let mut builder = Builder {
            facts,
            model: Self::default(),
            this: This::default(),
            aliases: FxHashMap::default(),
            synonyms: FxHashMap::default(),
            expected: FxHashMap::default(),
            names: FxHashMap::default(),
            results: FxHashMap::default(),
            taken: FxHashSet::default(),
            binding_methods: Vec::new(),
        };
        builder.in_scope(DUMMY_SP, Role::Program, None, |it| program.visit_with(it));
        let mut model = builder.model;
        for scope in model
            .scopes
            .iter_mut()
            .filter(|it| !matches!(it.role, Role::Method))
        {
            scope.scratch_members = scratch_members(scope);
        }
        // Where the file defines such a method, the walk has seen what it binds.
        for (object, name) in builder.binding_methods {
            if !model.defines(&object, &name, None) {
                model.all_bound.insert(object);
            }
        }
        model
    }
}

impl Builder<'_> {
    pub fn in_scope(
        &mut self,
        span: Span,
        role: Role,
        object: Option<Path>,
        walk: impl FnOnce(&mut Self),
    ) {
        let scope = ThisScopeId(self.model.scopes.len());
        self.model.scopes.push(ThisScope {
            span,
            parent: self.this.scope,
            role,
            object: object.unwrap_or(Root::Anonymous(span.lo).into()),
            uses: Vec::new(),
            distinct_uses: Vec::new(),
            needs: 0,
            inherited: Vec::new(),
            scratch_members: Vec::new(),
            is_generator: false,
            this_parameter: None,
        });
        self.model.scope_starts.insert(span.lo, scope);
        let origin = None;
        self.with_this(This { scope, origin }, walk);
    }

    pub fn with_this(&mut self, this: This, walk: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.this, this);
        walk(self);
        self.this = outer;
    }

    pub fn scope(&mut self) -> &mut ThisScope {
        &mut self.model.scopes[self.this.scope.0]
    }

    /// The `this` that `expr` is, itself or as an alias.
    pub fn as_this(&self, expr: &Expr) -> Option<This> {
        match bare(expr) {
            Expr::This(_) => Some(self.this),
            Expr::Ident(name) => (self.aliases.get(&self.facts.binding_at(name.span)?)).copied(),
            _ => None,
        }
    }

    /// Notes a use at `span`, if `expr` is a `this` that no outer node has dealt with.
    pub fn note_use(&mut self, expr: &Expr, kind: UseKind, span: Span) {
        if let Some(this) = self.take_this(expr) {
            self.add_use(this, kind, span);
        }
    }

    /// Notes that only the truth or the type of `expr` matters at `span`.
    pub fn note_test(&mut self, expr: &Expr, span: Span) {
        self.note_use(expr, UseKind::Probed, span);
        (self.model.tested_names).extend(bare(expr).as_ident().map(|it| it.span.lo));
    }

    /// The `this` that `expr` is, the first time it is asked for. The walk then passes over it.
    pub fn take_this(&mut self, expr: &Expr) -> Option<This> {
        let this = self.as_this(expr)?;
        let span = bare(expr).span();
        (self.taken.insert(span) || span.is_dummy()).then_some(this)
    }

    pub fn add_use(&mut self, this: This, kind: UseKind, span: Span) {
        let scope = &mut self.model.scopes[this.scope.0];
        if let UseKind::Read(name) = &kind {
            let readers = self.model.readers.entry(scope.object.member(name));
            let readers = readers.or_default();
            if readers.last() != Some(&this.scope) {
                readers.push(this.scope);
            }
        }
        let origin = this.origin.unwrap_or(span.lo);
        let new = ThisUse { kind, span, origin };
        let has_room = scope.distinct_uses.len() < MOST_MEMBERS || new.member().is_none();
        if has_room && scope.distinct_uses.iter().all(|it| it.kind != new.kind) {
            scope.distinct_uses.push(new.clone());
        }
        scope.needs += isize::from(new.kind != UseKind::Returned);
        scope.uses.push(new);
    }

    pub fn define(&mut self, target: Path, value: Value) {
        if !target.is_dotted() {
            return;
        }
        if let (Value::Function(_), Some(Step::Name(name))) = (&value, target.steps.last()) {
            self.model.method_names.insert(name.clone());
        }
        if let Some((object, name)) = target
            .split()
            .filter(|it| !it.0.root_name().is_empty() || self.model.literals.contains_key(&it.0))
        {
            remember(self.model.owners.entry(name.into()).or_default(), object);
        }
        let scope = self.this.scope;
        let definitions = self.model.definitions.entry(target).or_default();
        definitions.push(Definition { scope, value });
    }

    pub fn inherit(&mut self, subclass: Path, base: Path) {
        let subclasses = self.model.subclasses.entry(base.clone()).or_default();
        subclasses.push(subclass.clone());
        self.model.bases.insert(subclass, base);
    }

    pub fn path(&self, expr: &Expr) -> Path {
        self.path_within(expr, MOST_STEPS)
    }

    fn path_within(&self, expr: &Expr, steps: usize) -> Path {
        let Some(steps) = steps.checked_sub(1) else {
            return Root::Unknown.into();
        };
        let path = |inner: &Expr| self.path_within(inner, steps);
        let member_path = |it: &MemberExpr| path(&it.obj).keyed(property_name(it));
        if let Some(this) = self.as_this(expr) {
            return self.model[this.scope].object.clone();
        }
        match bare(expr) {
            Expr::Ident(name) => self.variable(name),
            Expr::Member(member) => member_path(member),
            Expr::SuperProp(member) => {
                let object = self.model[self.this.scope].object.clone();
                object.keyed(member.prop.as_ident().map(|it| &*it.sym))
            }
            Expr::OptChain(chain) => match &*chain.base {
                OptChainBase::Member(member) => member_path(member),
                OptChainBase::Call(call) => path(&call.callee).then(Step::Call),
            },
            Expr::Call(call) => match (&call.callee, call.args.first().map(|it| &*it.expr)) {
                (Callee::Expr(callee), Some(Expr::Lit(Lit::Str(name))))
                    if callee.is_ident_ref_to("require") =>
                {
                    Path::module(name.value.as_str().unwrap_or_default())
                }
                (Callee::Expr(callee), _) => path(callee).then(Step::Call),
                (Callee::Import(_), _) => Path::global("Promise").then(Step::New),
                (Callee::Super(_), _) => Root::Unknown.into(),
            },
            Expr::New(new) => path(&new.callee).then(Step::New),
            Expr::Array(_) | Expr::Tpl(_) | Expr::Lit(Lit::Str(_)) => Root::Builtin.into(),
            _ => Root::Unknown.into(),
        }
    }

    pub fn member_path(&self, member: &MemberExpr) -> Path {
        self.path(&member.obj).keyed(property_name(member))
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

/// Adds `object` to a list that stays short, so that asking it stays quick.
pub(super) fn remember(objects: &mut Vec<Path>, object: Path) {
    if objects.len() < 32 && !objects.contains(&object) {
        objects.push(object);
    }
}

/// The members whose first use sets them, without reading them, and that are read later.
fn scratch_members(scope: &ThisScope) -> Vec<Atom> {
    let first = |kind: UseKind| scope.distinct_uses.iter().find(|it| it.kind == kind);
    let written = scope.distinct_uses.iter().filter_map(|it| match &it.kind {
        UseKind::Write(name) => Some((name, it.span)),
        _ => None,
    });
    written
        .filter(|&(name, span)| {
            first(UseKind::Read(name.clone())).is_some_and(|it| span.hi <= it.span.lo)
        })
        .map(|(name, _)| name.clone())
        .collect()
}
