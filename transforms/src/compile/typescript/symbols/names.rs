//! Follows a name to its declarations: through scopes, merged blocks, imports and re-exports.

use std::cell::Cell;
use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;

use super::table::*;
use super::{Imported, Project};

/// Links, aliases and constants may lead to each other in a circle, or double at each step.
const MAX_DEPTH: usize = 200;
const MAX_STEPS: usize = 100_000;
/// A longer dotted name is no name of a namespace's member.
const MAX_PARTS: usize = 32;

/// What some files declare for all others: globals, their members, and `declare module "name"`.
#[derive(Default)]
pub struct Globals(FxHashMap<(Atom, Atom), Vec<Symbol>>);

impl Globals {
    /// Adds those of one file.
    pub fn add(&mut self, table: &Arc<SymbolTable>) {
        for (key, container) in table
            .containers
            .iter()
            .filter(|it| it.0.starts_with(GLOBAL))
        {
            for (name, ids) in &container.exports {
                let known = self.0.entry((key.clone(), name.clone())).or_default();
                for symbol in ids.iter().map(|&id| Symbol::new(table, id)) {
                    let has_stars = symbol.container().is_some_and(|it| !it.stars.is_empty());
                    if has_stars || !symbol.repeats(known.iter().map(|it| &**it)) {
                        known.push(symbol);
                    }
                }
            }
        }
    }
}

/// A declaration in some file.
#[derive(Clone)]
pub(super) struct Symbol {
    pub table: Arc<SymbolTable>,
    pub id: usize,
}

impl Symbol {
    pub fn new(table: &Arc<SymbolTable>, id: usize) -> Self {
        let table = table.clone();
        Self { table, id }
    }

    pub fn container(&self) -> Option<&Container> {
        self.table.containers.get(self.kind.key()?)
    }
}

impl Deref for Symbol {
    type Target = Declaration;

    fn deref(&self) -> &Declaration {
        &self.table.declarations[self.id]
    }
}

/// All that a name stands for.
#[derive(Default)]
pub(super) struct Entity {
    /// None is a link. There are none if the name cannot be followed.
    pub symbols: Vec<Symbol>,
    /// Whether the way to it went through `import type` or `export type`.
    pub is_type_only: bool,
    /// Whether it is a value without a declaration: a property, or an export of JavaScript.
    pub is_untyped: bool,
}

impl Entity {
    /// Whether it exists at run time, if that can be told.
    pub fn is_present(&self, keeps_const_enums: bool) -> Option<bool> {
        let exists = |symbol: &Symbol| match symbol.kind {
            Kind::Enum { is_const: true, .. } => keeps_const_enums,
            Kind::Namespace { contents, .. } => contents.exist(keeps_const_enums),
            _ => symbol.kind.has(Meaning::Value),
        };
        if self.is_type_only || self.is_untyped {
            return Some(!self.is_type_only);
        }
        (!self.symbols.is_empty()).then(|| self.symbols.iter().any(exists))
    }
}

/// One question about names.
pub(super) struct Search<'a> {
    project: Option<&'a dyn Project>,
    /// See [`Project::globals`].
    pub is_thorough: Cell<bool>,
    depth: Cell<usize>,
    steps: Cell<usize>,
}

impl<'a> Search<'a> {
    pub fn new(project: Option<&'a dyn Project>, is_thorough: bool) -> Self {
        Self {
            project,
            is_thorough: is_thorough.into(),
            depth: 0.into(),
            steps: 0.into(),
        }
    }

    /// Takes a step that may lead in a circle, unless the search is too deep already.
    pub fn nested<T>(&self, step: impl FnOnce() -> T) -> Option<T> {
        let depth = self.depth.get();
        (depth < MAX_DEPTH).then(|| {
            self.depth.set(depth + 1);
            let result = step();
            self.depth.set(depth);
            result
        })
    }

    /// Like [`Self::nested`], for a step whose result is not remembered, and so may be repeated.
    pub fn step<T>(&self, step: impl FnOnce() -> T) -> Option<T> {
        self.steps.update(|steps| steps + 1);
        (self.steps.get() < MAX_STEPS).then(|| self.nested(step))?
    }

    /// What `reference`, which stands in `table`, means.
    pub fn find(
        &self,
        table: &Arc<SymbolTable>,
        reference: &Reference,
        meaning: Meaning,
    ) -> Entity {
        let (mut entity, rest) = match (&reference.specifier, &reference.path[..]) {
            (Some(specifier), path) => (self.module(table, specifier), path),
            (None, [first, rest @ ..]) => {
                let meaning = match meaning {
                    Meaning::Type if !rest.is_empty() => Meaning::Namespace,
                    meaning => meaning,
                };
                (
                    self.follow(self.in_scope(table, reference.scope, first, meaning)),
                    rest,
                )
            }
            (None, []) => return Entity::default(),
        };
        for name in rest {
            let member = self.member(&entity, name);
            // The default export of CommonJS is the module itself.
            let is_whole =
                name == "default" && member.symbols.is_empty() && reference.specifier.is_some();
            if !is_whole {
                entity = member;
            }
        }
        entity
    }

    fn in_scope(
        &self,
        table: &Arc<SymbolTable>,
        scope: ScopeId,
        name: &Atom,
        meaning: Meaning,
    ) -> Vec<Symbol> {
        for scope in table.outwards(scope) {
            let local = table.local(scope, name, meaning);
            let mut found = match &scope.container {
                Some((key, _)) if local.is_none_or(|it| it.is_exported) => {
                    self.merged(table, key, name, meaning)
                }
                _ => Vec::new(),
            };
            if local.is_some() {
                let ids = scope.names[name]
                    .iter()
                    .filter(|&&id| found.is_empty() || !table.declarations[id].is_exported);
                let own = Vec::from_iter(ids.map(|&id| Symbol::new(table, id)));
                found.extend(own);
            }
            if !found.is_empty() {
                return found;
            }
        }
        self.merged(table, &GLOBAL.into(), name, meaning)
    }

    /// The declarations of `name` in all the blocks of `key`, if one of them has that meaning.
    pub fn merged(
        &self,
        table: &Arc<SymbolTable>,
        key: &Atom,
        name: &Atom,
        meaning: Meaning,
    ) -> Vec<Symbol> {
        let mut found = self.exported(table, key, name);
        found.retain(|it| {
            !matches!(
                it.kind,
                Kind::Link {
                    is_in_scope: false,
                    ..
                }
            )
        });
        if !found.iter().any(|it| it.kind.has(meaning)) {
            found.clear();
        }
        found
    }

    fn exported(&self, table: &Arc<SymbolTable>, key: &Atom, name: &Atom) -> Vec<Symbol> {
        let own = table
            .containers
            .get(key)
            .and_then(|it| it.exports.get(name));
        let mut found = Vec::from_iter(own.into_iter().flatten().map(|&id| Symbol::new(table, id)));
        if let Some(project) = self.project.filter(|_| key.starts_with(GLOBAL)) {
            let all = project
                .globals(self.is_thorough.get())
                .0
                .get(&(key.clone(), name.clone()));
            found.extend(
                all.into_iter()
                    .flatten()
                    .filter(|it| it.table.path.as_os_str() != table.path.as_os_str())
                    .cloned(),
            );
        }
        found
    }

    pub fn module(&self, importer: &Arc<SymbolTable>, specifier: &Atom) -> Entity {
        let imported = self.project.map_or(Imported::NotFound, |it| {
            it.import(&importer.path, specifier)
        });
        let (mut found, mut declarer) = (Vec::new(), importer);
        match &imported {
            Imported::Typed(table) if table.is_module => found.push(Symbol::new(table, 0)),
            Imported::Typed(script) => declarer = script,
            Imported::Untyped | Imported::NotFound => {}
        }
        // `declare module "name"` stands for a module, or adds to one.
        found.extend(self.exported(declarer, &GLOBAL.into(), &format!("\"{specifier}\"").into()));
        let mut entity = self.follow(found);
        entity.is_untyped |= matches!(imported, Imported::Untyped);
        entity
    }

    /// Replaces each link with what it leads to, and a module with what it assigns to `export =`.
    fn follow(&self, symbols: Vec<Symbol>) -> Entity {
        let mut entity = Entity::default();
        for symbol in symbols {
            let assigned = symbol
                .container()
                .and_then(|it| it.exports.get(&Atom::from(ASSIGNED)));
            let next = match (&symbol.kind, assigned) {
                (
                    Kind::Link {
                        target,
                        is_type_only,
                        ..
                    },
                    _,
                ) => {
                    entity.is_type_only |= is_type_only;
                    self.step(|| self.find(&symbol.table, target, Meaning::Any))
                }
                (_, Some(ids)) => {
                    self.step(|| self.follow(vec![Symbol::new(&symbol.table, ids[0])]))
                }
                _ => {
                    entity.symbols.push(symbol);
                    continue;
                }
            };
            let next = next.unwrap_or_default();
            entity.is_type_only |= next.is_type_only;
            entity.is_untyped |= next.is_untyped;
            entity.symbols.extend(next.symbols);
        }
        entity
    }

    pub fn member(&self, owner: &Entity, name: &Atom) -> Entity {
        let (mut found, mut is_type_only, mut is_untyped) =
            (Vec::new(), owner.is_type_only, owner.is_untyped);
        let mut asked = FxHashSet::default();
        for symbol in &owner.symbols {
            match symbol.kind.key() {
                Some(key) if asked.insert((key, Arc::as_ptr(&symbol.table))) => {
                    found.extend(self.exported(&symbol.table, key, name))
                }
                Some(_) => {}
                None => is_untyped |= symbol.kind.has(Meaning::Value),
            }
        }
        for symbol in &owner.symbols {
            if found.is_empty()
                && name != "default"
                && let Some(starred) = self.starred(symbol)
            {
                is_untyped |= starred.has_untyped;
                if let Some(origin) = starred.get(name)
                    && let Some(table) = origin.table.upgrade()
                {
                    found = self.exported(&table, &origin.key, name);
                    is_type_only |= origin.is_type_only;
                }
            }
        }
        let is_untyped = is_untyped && found.is_empty();
        let mut entity = self.follow(found);
        entity.is_type_only |= is_type_only;
        entity.is_untyped |= is_untyped;
        entity
    }
}

/// The first name of `a.b["c"]`, and all three.
pub(super) fn dotted_name(mut expr: &Expr) -> Option<(&Ident, Vec<Atom>)> {
    let mut path = Vec::new();
    while let Expr::Member(member) = expr
        && path.len() < MAX_PARTS
    {
        path.push(accessed_name(member)?);
        expr = &member.obj;
    }
    let first = expr.as_ident()?;
    path.push(first.sym.clone());
    path.reverse();
    Some((first, path))
}

pub(super) fn accessed_name(member: &MemberExpr) -> Option<Atom> {
    let text = match &member.prop {
        MemberProp::Ident(name) => return Some(name.sym.clone()),
        MemberProp::PrivateName(_) => return None,
        MemberProp::Computed(key) => match &*key.expr {
            Expr::Lit(Lit::Str(text)) => &text.value,
            Expr::Tpl(template) if template.exprs.is_empty() => {
                template.quasis.first()?.cooked.as_ref()?
            }
            _ => return None,
        },
    };
    Some(text.to_atom_lossy().into_owned())
}

/// Like [`dotted_name`], for the name of a type.
pub(crate) fn entity_path(name: &TsEntityName) -> (&Ident, Vec<Atom>) {
    match name {
        TsEntityName::Ident(first) => (first, vec![first.sym.clone()]),
        TsEntityName::TsQualifiedName(qualified) => {
            let (first, mut path) = entity_path(&qualified.left);
            path.push(qualified.right.sym.clone());
            (first, path)
        }
    }
}
