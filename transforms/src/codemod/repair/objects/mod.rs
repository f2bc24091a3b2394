//! The object model: what one file shows of its classes, prototypes and object literals.
//!
//! It says whose method each function is, what each does with its `this`, which members each object
//! has, and where functions are handed over. An object is known by its [`Path`]. The model goes by
//! names and does not follow values, so it shows what is likely, and proves nothing.

mod builder;
mod calls;
mod definitions;
mod handovers;
mod walk;

use std::iter;
use std::ops::Index;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};

pub(crate) use self::handovers::{CallForm, Handover, is_dotted_name};
use crate::known::names::COMPONENT_SECTIONS;
use crate::reason::Obstacle;
use crate::semantic::BindingId;
use crate::semantic::path::{Path, Root, Step};

/// How far a chain of base classes, or of variables set from one another, is followed.
const MOST_LINKS: usize = 8;

#[derive(Default)]
pub(crate) struct ObjectModel {
    /// The program first, and each scope before those inside it.
    pub scopes: Vec<ThisScope>,
    /// The arrows that are a property's value or an argument, each before those inside it.
    pub arrows: Vec<Arrow>,
    /// Each `object.name` that is handed over.
    pub references: Vec<(MethodReference, Rc<Handover>)>,
    pub extractions: Vec<Extraction>,
    /// Each `object.name` that is stored or returned in another way.
    pub kept: Vec<MethodReference>,
    /// The `a.b` of each `a.b.bind(this)` at the top level.
    pub bound_to_module: Vec<MethodReference>,
    /// Where each variable or function literal goes that is an argument, by where it starts.
    pub handovers: FxHashMap<BytePos, Rc<Handover>>,
    /// The scope of each call of a name, by where that starts.
    pub plain_calls: FxHashMap<BytePos, ThisScopeId>,
    /// Where the names start that are only tested, as in `if (f)` and `typeof f`.
    pub tested_names: FxHashSet<BytePos>,
    /// The variables on which `call`, `apply` or `bind` is used.
    pub given_a_this: FxHashSet<BindingId>,
    /// The `a` of each `f.call(a)` and `f.apply(a)`, by where the name `f` starts.
    pub this_arguments: FxHashMap<BytePos, Path>,
    /// The parameters of each function, by where it starts.
    pub parameters: FxHashMap<BytePos, Vec<Option<BindingId>>>,
    /// The names under which the file stores a function in an object or class.
    pub method_names: FxHashSet<Atom>,
    /// The object literals, each with the callee that it goes to, if any.
    pub literals: FxHashMap<Path, Option<Path>>,
    /// Somewhere a promise is given a `this` for its callbacks, as Bluebird allows.
    pub binds_promises: bool,
    /// Somewhere a jQuery request or promise is given a `this` for its callbacks.
    pub gives_ajax_context: bool,
    /// The members that are read other than through `this`, by the last name of their object.
    members_read: FxHashMap<Atom, FxHashSet<Atom>>,
    /// The strings that are elements of arrays, and the keys of literals: what `this[key]` may name.
    pub possible_keys: FxHashSet<Atom>,
    /// The first few objects that get a member of each name.
    owners: FxHashMap<Atom, Vec<Path>>,
    /// The objects whose methods are all bound, by a loop, a helper or a decorator.
    pub all_bound: FxHashSet<Path>,
    /// The names under which some object gets a bound function.
    pub bound_names: FxHashSet<Atom>,
    /// The first few objects on which a bound function is stored under each name.
    bound_on: FxHashMap<Atom, Vec<Path>>,
    definitions: FxHashMap<Path, Vec<Definition>>,
    /// The scopes that read each member through `this`.
    readers: FxHashMap<Path, Vec<ThisScopeId>>,
    bases: FxHashMap<Path, Path>,
    subclasses: FxHashMap<Path, Vec<Path>>,
    scope_starts: FxHashMap<BytePos, ThisScopeId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ThisScopeId(usize);

/// Code that has a `this` of its own. Unlike in [`Facts`](crate::semantic::Facts), which goes by the
/// language's rule alone, a function that is bound to `this` is part of the scope around it.
pub(crate) struct ThisScope {
    pub span: Span,
    pub parent: ThisScopeId,
    pub role: Role,
    /// What its `this` is.
    pub object: Path,
    pub uses: Vec<ThisUse>,
    /// The first use of each kind and member, for questions that are asked many times.
    pub distinct_uses: Vec<ThisUse>,
    /// How many uses need an object. `return this` and `size || this.size` may do without.
    pub needs: isize,
    /// Each `super`, `new.target` and direct `eval`, which keep an arrow from becoming a function.
    pub inherited: Vec<Obstacle>,
    /// The members that it sets before it reads them.
    pub scratch_members: Vec<Atom>,
    pub is_generator: bool,
    /// TypeScript's `this: T`.
    pub this_parameter: Option<Span>,
}

#[derive(Clone)]
pub(crate) enum Role {
    Program,
    /// Also a constructor, an accessor, a field's value, or a function bound to some object.
    Method,
    Argument(Rc<Handover>),
    /// Called where it stands.
    Immediate,
    Plain,
}

/// One use of a `this`, also through an alias.
#[derive(Clone)]
pub(crate) struct ThisUse {
    pub kind: UseKind,
    pub span: Span,
    /// Where the `this` itself stands, which for an alias is in its declaration.
    pub origin: BytePos,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum UseKind {
    Read(Atom),
    Write(Atom),
    /// `this[key]`
    Indexed,
    Returned,
    /// It is passed on or stored.
    Whole,
    /// `this === other`
    Compared,
    /// `typeof this`, `this && this.a`: the author knows that it may be no object.
    Probed,
    /// `clearInterval(this)`
    Cleared,
    /// `$(this)`
    Wrapped,
}

/// An arrow, or a function with `.bind(this)`, which inherits its `this` just so.
pub(crate) struct Arrow {
    pub span: Span,
    pub is_bound_function: bool,
    pub scope: ThisScopeId,
    pub role: ArrowRole,
}

pub(crate) enum ArrowRole {
    Member { object: Path, name: Atom },
    Argument(Rc<Handover>),
}

pub(crate) struct MethodReference {
    pub span: Span,
    /// What follows the dot.
    pub property: Span,
    pub object: Path,
    pub object_span: Span,
    pub name: Atom,
    /// It stands before `||` or `??`.
    pub may_be_missing: bool,
}

/// A constant that is set to a member: `const tick = clock.tick`, `const { tick } = clock`.
pub(crate) struct Extraction {
    pub variable: BindingId,
    /// In a pattern, both spans are that of its property.
    pub reference: MethodReference,
    pub pattern: Option<Pattern>,
}

#[derive(Clone, Copy)]
pub(crate) struct Pattern {
    pub span: Span,
    /// It only takes members by name, into variables without defaults or types.
    pub is_plain: bool,
    /// Its value is `this`, `a` or `a.b`.
    pub has_named_value: bool,
}

pub(crate) struct Definition {
    /// The scope in which the assignment or declaration stands.
    scope: ThisScopeId,
    pub value: Value,
}

pub(crate) enum Value {
    /// The function or arrow that starts here.
    Function(BytePos),
    /// A field without a value.
    Declared,
    Other(Path),
}

impl ObjectModel {
    pub fn scope_ids(&self) -> impl DoubleEndedIterator<Item = ThisScopeId> + use<> {
        (0..self.scopes.len()).map(ThisScopeId)
    }

    /// `scope` and those around it, from the inside out, without the program.
    pub fn outwards(&self, scope: ThisScopeId) -> impl Iterator<Item = ThisScopeId> {
        iter::successors(Some(scope), |&it| Some(self[it].parent)).take_while(|it| it.0 > 0)
    }

    pub fn definitions(&self, target: &Path) -> &[Definition] {
        self.definitions.get(target).map_or(&[], Vec::as_slice)
    }

    /// Whether code outside `except` gives `object` a member `name`.
    pub fn defines(&self, object: &Path, name: &str, except: Option<ThisScopeId>) -> bool {
        self.with_bases(object).any(|it| {
            let mut definitions = self.definitions(&it.member(name)).iter();
            definitions.any(|it| Some(it.scope) != except)
        })
    }

    /// Whether code outside `except` defines that member, or reads it through `this`.
    pub fn knows(&self, object: &Path, name: &str, except: Option<ThisScopeId>) -> bool {
        self.defines(object, name, except)
            || self.with_bases(object).any(|it| {
                let readers = self.readers.get(&it.member(name)).into_iter().flatten();
                readers.copied().any(|it| Some(it) != except)
            })
    }

    /// The object whose members `object` has: for `new Clock()`, that is `Clock.prototype`.
    pub fn resolve(&self, object: &Path) -> Path {
        let value = match self.definitions(object) {
            [
                Definition {
                    value: Value::Other(value),
                    ..
                },
            ] => value,
            _ => object,
        };
        match value.steps.split_last() {
            Some((Step::New, class)) => value.prefix(class.len()).member("prototype"),
            _ => object.clone(),
        }
    }

    /// The members that the file reads from whatever goes by the last name `object`.
    pub fn members_read(&self, object: &str) -> Option<&FxHashSet<Atom>> {
        self.members_read.get(&Atom::from(object))
    }

    /// Whether `object` may have members that this file does not show.
    pub fn has_unseen_members(&self, object: &Path) -> bool {
        let literal = self.literals.get(&object.prefix(0));
        self.bases.contains_key(object)
            || literal.is_some_and(Option::is_some)
            || COMPONENT_SECTIONS.contains(object.name())
            || object.root == Root::Module("default".into())
    }

    /// The objects, other than `object` and its kin, that get a member `name`.
    pub fn other_owners(&self, object: &Path, name: &str) -> impl Iterator<Item = &Path> {
        let is_base = |base: &Path, of: &Path| self.with_bases(of).any(|it| it == base);
        let owners = self.owners.get(&Atom::from(name)).into_iter().flatten();
        owners.filter(move |it| {
            let class = &self.resolve(it);
            !is_base(class, object) && !is_base(object, class)
        })
    }

    /// The function that `object.name` is, unless anything in the file may replace or bind it.
    pub fn unbound_method(&self, object: &Path, name: &str) -> Option<ThisScopeId> {
        let class = self.resolve(object);
        let mut family: Vec<_> = self.with_bases(&class).collect();
        let mut next = vec![&class];
        for _ in 0..MOST_LINKS {
            let subclasses = next.iter().filter_map(|it| self.subclasses.get(it));
            next = subclasses
                .flatten()
                .filter(|it| !family.contains(it))
                .collect();
            family.extend(&next);
        }
        let is_bound = |it: &Path| {
            let mut definitions = self.definitions(&it.member(name)).iter();
            self.all_bound.contains(it)
                || definitions.len() > MOST_LINKS
                || definitions
                    .any(|it| !matches!(it.value, Value::Declared) && self.scope_of(it).is_none())
        };
        // An object that has no such method may be this one under another name.
        let mut bound_on = self.bound_on.get(&Atom::from(name)).into_iter().flatten();
        let has_method = |it: &Path| {
            (self.definitions(&it.member(name)).iter()).any(|it| self.scope_of(it).is_some())
        };
        if bound_on.any(|it| !it.is_prototype() || !has_method(it))
            || family.into_iter().chain([object]).any(is_bound)
        {
            return None;
        }
        let mut with_bases = self.with_bases(&class);
        with_bases.find_map(|it| {
            let definitions = self.definitions(&it.member(name)).iter();
            definitions.rev().find_map(|it| self.scope_of(it))
        })
    }

    /// `path`, and what it comes to when its variable or property is replaced by a value it gets.
    pub fn origins(&self, path: &Path) -> Vec<Path> {
        let mut origins = vec![path.clone()];
        for index in 0..MOST_LINKS {
            let Some(path) = origins.get(index).cloned() else {
                break;
            };
            let names = (path.steps.iter()).take_while(|it| matches!(it, Step::Name(_)));
            for count in 0..=names.count() {
                for definition in self
                    .definitions(&path.prefix(count))
                    .iter()
                    .take(MOST_LINKS)
                {
                    if let Value::Other(value) = &definition.value {
                        let rest = path.steps[count..].iter().cloned();
                        origins.push(rest.fold(value.clone(), Path::then));
                    }
                }
            }
        }
        origins
    }

    /// Each place that gets a function, and whether it gets it by its name.
    pub fn stored_functions(&self) -> impl Iterator<Item = (&Path, ThisScopeId, bool)> {
        self.definitions.iter().filter_map(|(target, all)| {
            let last = all.last()?;
            Some((
                target,
                self.scope_of(last)?,
                matches!(last.value, Value::Other(_)),
            ))
        })
    }

    /// Takes in the members that other files give to the `this` of the methods which end there.
    pub fn learn(&mut self, members: &[(BytePos, Atom)]) {
        let methods = self
            .scopes
            .iter()
            .filter(|it| matches!(it.role, Role::Method));
        let objects: FxHashMap<_, _> = methods.map(|it| (it.span.hi, &it.object)).collect();
        for (end, name) in members {
            if let Some(object) = objects.get(end) {
                let (scope, value) = (ThisScopeId::default(), Value::Declared);
                self.definitions
                    .entry(object.member(name))
                    .or_default()
                    .push(Definition { scope, value });
            }
        }
    }

    /// The function that a definition gives, as a literal or by its name.
    fn scope_of(&self, definition: &Definition) -> Option<ThisScopeId> {
        let value = match &definition.value {
            Value::Other(name) if name.steps.is_empty() => match self.definitions(name) {
                [only] => &only.value,
                _ => return None,
            },
            other => other,
        };
        match value {
            Value::Function(start) => self.scope_starts.get(start).copied(),
            _ => None,
        }
    }

    fn with_bases<'a>(&'a self, object: &'a Path) -> impl Iterator<Item = &'a Path> {
        iter::successors(Some(object), |it| self.bases.get(it)).take(MOST_LINKS)
    }
}

impl Index<ThisScopeId> for ObjectModel {
    type Output = ThisScope;

    fn index(&self, id: ThisScopeId) -> &ThisScope {
        &self.scopes[id.0]
    }
}

impl ThisUse {
    /// The `name` of `this.name`.
    pub fn member(&self) -> Option<&str> {
        match &self.kind {
            UseKind::Read(name) | UseKind::Write(name) => Some(name),
            _ => None,
        }
    }
}
