//! What one file declares: its scopes, its names, and what each module, namespace and enum exports.
//!
//! It keeps no tree, so other files can read it from any thread. Unlike the scopes of `es5`, it
//! knows types, and the blocks of a namespace that merge into one.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock, Weak};

use rustc_hash::FxHashMap;
use swc_core::atoms::Wtf8Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::{BinaryOp, UnaryOp};
use swc_core::ecma::atoms::Atom;

/// The key of the global scope, and the start of the key of every container within it.
pub(super) const GLOBAL: &str = "global";
/// The key of a module's own exports.
pub(super) const FILE: &str = "file";
/// The name under which a module holds what it exports with `export =`.
pub(super) const ASSIGNED: &str = "export=";

pub(super) type ScopeId = usize;
pub(super) type Names = FxHashMap<Atom, Vec<usize>>;

/// The declarations of one file.
#[derive(Default)]
pub struct SymbolTable {
    pub(super) path: PathBuf,
    pub(super) is_module: bool,
    /// The first is the file itself.
    pub(super) declarations: Vec<Declaration>,
    /// The first is the top level.
    pub(super) scopes: Vec<Scope>,
    pub(super) scopes_by_start: Vec<ScopeId>,
    /// By a key such as `global.App.Models`, which all the blocks that merge have in common.
    pub(super) containers: FxHashMap<Atom, Container>,
}

#[derive(Default)]
pub(super) struct Scope {
    pub span: Span,
    /// The scope around it in the text.
    pub around: ScopeId,
    /// Where a lookup goes next. For a decorator, that is outside the function that holds it.
    pub parent: Option<ScopeId>,
    pub names: Names,
    /// The key of the container that it is a block of, and the span of its name there.
    pub container: Option<(Atom, Span)>,
    /// Whether its declarations are exported without saying so.
    pub exports_all: bool,
}

/// A module, a namespace, an enum or the global scope.
#[derive(Default)]
pub(super) struct Container {
    pub exports: Names,
    /// The specifier of each `export *`, and whether it is `export type *`.
    pub stars: Vec<(Atom, bool)>,
    pub starred: OnceLock<Starred>,
}

/// The names that come through `export *`, however many modules they pass.
#[derive(Default)]
pub(super) struct Starred {
    /// A later layer hides an earlier one, and is less than half its size. Modules share layers.
    pub layers: Vec<Arc<FxHashMap<Atom, Origin>>>,
    /// Whether one of the modules is JavaScript, whose names are not listed.
    pub has_untyped: bool,
}

/// The module that exports a name itself.
#[derive(Clone)]
pub(super) struct Origin {
    pub table: Weak<SymbolTable>,
    pub key: Atom,
    pub is_type_only: bool,
}

pub(super) struct Declaration {
    /// That of its name.
    pub span: Span,
    pub kind: Kind,
    pub is_exported: bool,
    pub is_ambient: bool,
}

pub(super) enum Kind {
    Variable {
        constant: Option<Formula>,
        may_be_class: bool,
    },
    Function,
    Class,
    Enum {
        key: Atom,
        is_const: bool,
    },
    EnumMember {
        value: Option<Formula>,
    },
    Namespace {
        key: Atom,
        contents: Contents,
    },
    /// With the call signatures and the bases that may make it a function.
    Interface(Vec<Shape>),
    TypeAlias {
        parameters: Vec<usize>,
        shape: Shape,
    },
    /// With its constraint.
    TypeParameter(Option<Shape>),
    /// An import, an `import a = b.c`, or what `export { a }` and `export default a` export.
    Link {
        target: Reference,
        is_type_only: bool,
        /// Whether code in the file can use its name, as it cannot that of `export { a as b }`.
        is_in_scope: bool,
    },
}

/// The most that a namespace holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Contents {
    Types,
    ConstEnums,
    Values,
}

impl Contents {
    /// Whether anything is left of them at run time.
    pub fn exist(self, keeps_const_enums: bool) -> bool {
        self == Self::Values || (self == Self::ConstEnums && keeps_const_enums)
    }
}

/// A dotted name, which starts in a module if it has a specifier, and otherwise in its scope.
pub(super) struct Reference {
    pub specifier: Option<Atom>,
    pub path: Vec<Atom>,
    pub scope: ScopeId,
}

/// One name can stand for a value, a type and a namespace at once.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Value,
    Type,
    Namespace,
    Any,
}

impl Declaration {
    /// Whether it tells no more than the `earlier` ones of its name. A namespace may have thousands
    /// of blocks, and each use of its name would otherwise go through them all.
    pub fn repeats<'a>(&self, earlier: impl DoubleEndedIterator<Item = &'a Self>) -> bool {
        let is_alike = |it: &&Self| {
            (it.is_exported, it.is_ambient, it.kind.key())
                == (self.is_exported, self.is_ambient, self.kind.key())
        };
        (earlier.rev().take(8).filter(is_alike)).any(|it| match (&it.kind, &self.kind) {
            (Kind::Namespace { contents: old, .. }, Kind::Namespace { contents, .. }) => {
                old >= contents
            }
            (Kind::Interface(_), Kind::Interface(parts)) => parts.is_empty(),
            (Kind::Enum { .. }, Kind::Enum { .. }) | (Kind::Function, Kind::Function) => true,
            _ => false,
        })
    }
}

impl Kind {
    pub fn has(&self, meaning: Meaning) -> bool {
        match self {
            _ if meaning == Meaning::Any => true,
            Self::Link { .. } | Self::Enum { .. } => true,
            Self::Variable { .. } | Self::Function => meaning == Meaning::Value,
            Self::Class | Self::EnumMember { .. } => meaning != Meaning::Namespace,
            Self::Namespace { contents, .. } => match meaning {
                Meaning::Value => *contents != Contents::Types,
                _ => meaning == Meaning::Namespace,
            },
            Self::Interface(_) | Self::TypeAlias { .. } | Self::TypeParameter(_) => {
                meaning == Meaning::Type
            }
        }
    }

    /// The key of its container, if it has exports.
    pub fn key(&self) -> Option<&Atom> {
        match self {
            Self::Enum { key, .. } | Self::Namespace { key, .. } => Some(key),
            _ => None,
        }
    }
}

impl SymbolTable {
    pub(super) fn scope_at(&self, position: BytePos) -> ScopeId {
        let starts = &self.scopes_by_start;
        let passed = starts.partition_point(|&scope| self.scopes[scope].span.lo <= position);
        let mut scope = starts[..passed].last().map_or(0, |&scope| scope);
        let holds = |span: Span| span.lo <= position && position < span.hi;
        while scope != 0 && !holds(self.scopes[scope].span) {
            scope = self.scopes[scope].around;
        }
        scope
    }

    /// `scope`, and then each that a lookup goes on to.
    pub(super) fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = &Scope> {
        let next = |scope: &&Scope| Some(&self.scopes[scope.parent?]);
        std::iter::successors(Some(&self.scopes[scope]), next)
    }

    /// The first declaration of `name` in `scope` itself that has that meaning.
    pub(super) fn local(
        &self,
        scope: &Scope,
        name: &Atom,
        meaning: Meaning,
    ) -> Option<&Declaration> {
        let mut all = scope
            .names
            .get(name)?
            .iter()
            .map(|&it| &self.declarations[it]);
        all.find(|declaration| declaration.kind.has(meaning))
    }
}

/// A value that is known when compiling.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Constant {
    Number(f64),
    String(Wtf8Atom),
}

/// An expression that is constant if the names in it are.
pub(super) struct Formula {
    /// Operands before their operator.
    pub steps: Vec<Step>,
    pub value: OnceLock<Option<Constant>>,
}

pub(super) enum Step {
    Literal(Constant),
    Name(Reference),
    /// One more than the member before.
    Next,
    Unary(UnaryOp),
    Binary(BinaryOp),
}

/// As much of a type as its kind depends on.
pub(super) enum Shape {
    Known(TypeKind),
    /// `null` and `undefined`
    Nullish,
    /// With its type arguments.
    Named(Reference, Vec<Shape>),
    Union(Vec<Shape>),
    Intersection(Vec<Shape>),
    Computed,
}

/// What stands for a type at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TypeKind {
    /// The value of the same name.
    Constructor,
    Number,
    String,
    Boolean,
    BigInt,
    Symbol,
    Array,
    Function,
    Void,
    Object,
    /// The value of the same name if there is one and it is a function, and otherwise `Object`.
    Unknown,
}
