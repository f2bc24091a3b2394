//! What one file shows of its objects: whose method each function is, what each does with its
//! `this`, which members each object has, and where functions are handed over.

mod calls;
mod definitions;
mod surveyor;
mod walk;

use std::iter;
use std::ops::Index;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};

use super::path::{Path, Step};
use crate::semantic::BindingId;

/// How far a chain of base classes, or of variables set from one another, is followed.
const MOST_LINKS: usize = 8;

#[derive(Default)]
pub(super) struct Survey {
    /// The program first, and each frame before those inside it.
    pub frames: Vec<Frame>,
    /// The arrows that are a property's value or an argument, each before those inside it.
    pub arrows: Vec<PlacedArrow>,
    /// Each `object.name` that is an argument, or the value of a JSX attribute.
    pub references: Vec<MethodReference>,
    /// Where a variable goes, by where its name starts.
    pub passed_variables: FxHashMap<BytePos, Rc<Handover>>,
    /// Where the names start that are called, with no `this`.
    pub plain_calls: FxHashSet<BytePos>,
    /// The variables on which `call`, `apply` or `bind` is used.
    pub given_a_this: FxHashSet<BindingId>,
    /// The parameters of each function, by where it starts.
    pub parameters: FxHashMap<BytePos, Vec<Option<BindingId>>>,
    /// The names under which the file stores a function in an object or class.
    pub method_names: FxHashSet<Atom>,
    /// The object literals, each with the callee that it goes to, if any.
    pub literals: FxHashMap<Path, Option<Path>>,
    /// Somewhere a promise is given a `this` for its callbacks, as Bluebird allows.
    pub binds_promises: bool,
    /// The objects whose methods are all bound, by a loop, a helper or a decorator.
    all_bound: FxHashSet<Path>,
    /// The methods that are bound on an object that we cannot name.
    bound_names: FxHashSet<Atom>,
    definitions: FxHashMap<Path, Vec<Definition>>,
    /// The frames that read each member through `this`.
    readers: FxHashMap<Path, Vec<FrameId>>,
    bases: FxHashMap<Path, Path>,
    heirs: FxHashMap<Path, Vec<Path>>,
    frame_starts: FxHashMap<BytePos, FrameId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct FrameId(usize);

/// Code that has a `this` of its own. A function bound to `this` is part of the frame around it.
pub(super) struct Frame {
    pub span: Span,
    pub parent: FrameId,
    pub role: Role,
    /// What its `this` is.
    pub object: Path,
    pub uses: Vec<Use>,
    /// Each `super`, `new.target` and direct `eval`.
    pub inherited: Vec<(Inherited, Span)>,
    /// TypeScript's `this: T`.
    pub this_parameter: Option<Span>,
}

#[derive(Clone)]
pub(super) enum Role {
    Program,
    /// Also a constructor, an accessor, a field's value, or a function bound to some object.
    Method,
    Argument(Rc<Handover>),
    /// Called where it stands.
    Immediate,
    Plain,
}

#[derive(Clone, Copy)]
pub(super) enum Inherited {
    Super,
    NewTarget,
    Eval,
}

/// One use of a `this`, also through an alias.
pub(super) struct Use {
    pub kind: UseKind,
    pub span: Span,
    /// Where the `this` itself stands, which for an alias is in its declaration.
    pub origin: BytePos,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum UseKind {
    Read(Atom),
    Write(Atom),
    /// It is passed on, returned, stored or indexed.
    Whole,
    /// `this === other`
    Compared,
    /// `typeof this`, `this || window`: the author knows that it may be no object.
    Probed,
    /// `clearInterval(this)`
    Cleared,
    /// `$(this)`
    Wrapped,
}

/// A call that is given a function.
pub(super) struct Handover {
    pub callee: Path,
    /// The callee's last name, or the JSX attribute.
    pub span: Span,
    pub form: CallForm,
    /// None after a spread.
    pub index: Option<usize>,
    pub is_last: bool,
    /// The first argument, if it is a string.
    pub label: Option<Atom>,
    /// The objects among the other arguments, and their `context` or `scope` options.
    pub companions: Rc<[Path]>,
    /// Where the result is stored.
    pub result: Option<Path>,
    /// The frame in which the call stands.
    pub frame: FrameId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CallForm {
    Call,
    New,
    JsxAttribute,
}

pub(super) struct PlacedArrow {
    pub span: Span,
    pub frame: FrameId,
    pub place: ArrowPlace,
}

pub(super) enum ArrowPlace {
    Member { object: Path, name: Atom },
    Argument(Rc<Handover>),
}

pub(super) struct MethodReference {
    pub span: Span,
    /// What follows the dot.
    pub property: Span,
    pub object: Path,
    pub name: Atom,
    pub handover: Rc<Handover>,
}

pub(super) struct Definition {
    /// The frame whose code makes it.
    frame: FrameId,
    pub value: Value,
}

pub(super) enum Value {
    /// The function or arrow that starts here.
    Function(BytePos),
    /// A field without a value.
    Declared,
    Other(Path),
}

impl Survey {
    pub fn frame_ids(&self) -> impl DoubleEndedIterator<Item = FrameId> + use<> {
        (0..self.frames.len()).map(FrameId)
    }

    /// `frame` and those around it, from the inside out, without the program.
    pub fn outwards(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        iter::successors(Some(frame), |&it| Some(self[it].parent)).take_while(|it| it.0 > 0)
    }

    pub fn definitions(&self, place: &Path) -> &[Definition] {
        self.definitions.get(place).map_or(&[], Vec::as_slice)
    }

    /// Whether code outside `except` gives `object` a member `name`.
    pub fn defines(&self, object: &Path, name: &str, except: Option<FrameId>) -> bool {
        self.lineage(object).any(|it| {
            let mut definitions = self.definitions(&it.member(name)).iter();
            definitions.any(|it| Some(it.frame) != except)
        })
    }

    /// Whether code outside `except` defines that member, or reads it through `this`.
    pub fn knows(&self, object: &Path, name: &str, except: Option<FrameId>) -> bool {
        self.defines(object, name, except)
            || self.lineage(object).any(|it| {
                let readers = self.readers.get(&it.member(name)).into_iter().flatten();
                readers.copied().any(|it| Some(it) != except)
            })
    }

    /// The object whose members `object` has: for `new Clock()`, that is `Clock.prototype`.
    pub fn resolve(&self, object: &Path) -> Path {
        if let [only] = self.definitions(object)
            && let Value::Other(value) = &only.value
            && let Some((Step::New, class)) = value.steps.split_last()
        {
            return value.prefix(class.len()).member("prototype");
        }
        object.clone()
    }

    /// The function that `object.name` is, unless anything in the file may replace or bind it.
    pub fn unbound_method(&self, object: &Path, name: &str) -> Option<FrameId> {
        let class = self.resolve(object);
        let mut family: Vec<_> = self.lineage(&class).collect();
        let mut next = vec![&class];
        for _ in 0..MOST_LINKS {
            let heirs = next.iter().filter_map(|it| self.heirs.get(it));
            next = heirs.flatten().filter(|it| !family.contains(it)).collect();
            family.extend(&next);
        }
        let is_bound = |it: &Path| {
            let mut definitions = self.definitions(&it.member(name)).iter();
            self.all_bound.contains(it)
                || definitions.len() > MOST_LINKS
                || definitions
                    .any(|it| !matches!(it.value, Value::Declared) && self.frame_of(it).is_none())
        };
        if self.bound_names.contains(&Atom::from(name))
            || family.into_iter().chain([object]).any(is_bound)
        {
            return None;
        }
        let mut lineage = self.lineage(&class);
        lineage.find_map(|it| {
            let definitions = self.definitions(&it.member(name)).iter();
            definitions.rev().find_map(|it| self.frame_of(it))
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

    /// The function that a definition gives, in place or by its name.
    fn frame_of(&self, definition: &Definition) -> Option<FrameId> {
        let value = match &definition.value {
            Value::Other(name) if name.steps.is_empty() => match self.definitions(name) {
                [only] => &only.value,
                _ => return None,
            },
            other => other,
        };
        match value {
            Value::Function(start) => self.frame_starts.get(start).copied(),
            _ => None,
        }
    }

    fn lineage<'a>(&'a self, object: &'a Path) -> impl Iterator<Item = &'a Path> {
        iter::successors(Some(object), |it| self.bases.get(it)).take(MOST_LINKS)
    }
}

impl Index<FrameId> for Survey {
    type Output = Frame;

    fn index(&self, id: FrameId) -> &Frame {
        &self.frames[id.0]
    }
}

impl Use {
    /// The `name` of `this.name`.
    pub fn member(&self) -> Option<&str> {
        match &self.kind {
            UseKind::Read(name) | UseKind::Write(name) => Some(name),
            _ => None,
        }
    }
}
