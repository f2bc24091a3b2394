//! The functions, variables and references of one program.

use std::iter;
use std::ops::{Index, IndexMut};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};

use super::aliases::AliasSites;
use super::binders::Binder;
pub(crate) use super::ids::{BindingId, FunctionId, Initialization};
use crate::reason::Obstacle;

/// A node is looked up by the start of its span, so the tree must have its spans from the parser.
#[derive(Default)]
pub(crate) struct Facts {
    /// The program first, and each function before those inside it.
    pub functions: Vec<FunctionFacts>,
    pub bindings: Vec<Binding>,
    /// In the order of the text.
    pub references: Vec<Reference>,
    pub aliases: AliasSites,
    /// Each branch of an `if` that sets aliases in both. It leads to the other branch, and to the
    /// initialization, at the end of the `if`, of a variable that both branches set.
    pub(super) branches: FxHashMap<Span, (Span, Initialization)>,
    /// Where the `var` declarators start that count as `let`s already.
    pub(super) block_scoped: FxHashSet<BytePos>,
    pub(super) function_starts: FxHashMap<BytePos, FunctionId>,
    /// An index into `references`: for every `STRETCH` bytes of text, how many lie before them.
    references_before: Vec<u32>,
}

const STRETCH: u32 = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum FunctionKind {
    #[default]
    Program,
    Expression,
    Declaration,
    Arrow,
    /// A method, accessor, constructor, field, static block or namespace: each has its own `this`.
    Method,
}

#[derive(Default)]
pub(crate) struct FunctionFacts {
    pub span: Span,
    pub kind: FunctionKind,
    /// The program is its own parent.
    pub parent: FunctionId,
    /// Whose `this` it sees: itself, unless it is an arrow.
    pub owner: FunctionId,
    /// The name after `function`.
    pub name: Option<Span>,
    /// From its return type up to its body. That takes in Flow's `%checks`, which has no node.
    pub return_type: Option<Span>,
    pub is_argument: bool,
    pub has_parameters: bool,
    /// Its statements, from the first to the last.
    pub body: Span,
    pub is_async: bool,
    pub is_generator: bool,
    /// It says `super.name`, here or in an arrow inside.
    pub uses_super: bool,
    /// The call around it that gives it a `this`.
    pub binder: Option<Box<Binder>>,
    /// The variable that it is declared as, or that it initialises.
    pub holder: Option<Holder>,

    // The first use of each, here or in an arrow inside.
    pub this: Option<Span>,
    pub new_target: Option<Span>,
    pub eval: Option<Span>,
    /// `await` or `yield` as a name.
    pub reserved_name: Option<Span>,
    /// Every mention of `arguments`, here or in an arrow inside.
    pub arguments: Vec<Span>,
    pub repeated_parameter: Option<Span>,
    /// Why its signature rules an arrow out, as a generator's `*` does.
    pub unfit_signature: Option<Obstacle>,
    /// In a derived constructor, the position after which `super()` has surely run.
    pub this_exists_from: BytePos,
}

/// A variable that gets a function as its first value.
#[derive(Clone, Copy)]
pub(crate) struct Holder {
    pub name: Span,
    /// The statements among which it is declared; none for a `case`, or for `if (a) function f() {}`.
    pub block: Option<Span>,
    /// It is a function declaration, or was one until this run made a `const` of it. Such a `const`
    /// moves above its first use only after the last pass.
    pub is_hoisted: bool,
}

#[derive(Default)]
pub(crate) struct Binding {
    /// Other files can see it.
    pub is_exposed: bool,
    /// It shares its value with another variable of its name: a parameter and a `var` do, and in
    /// sloppy mode so do a function in a block and the `var` that this implies.
    pub is_entangled: bool,
    /// It is a function in a block, and in sloppy mode its name is used outside that block.
    pub leaves_block: bool,
    /// Declared once, never assigned to, and not entangled.
    pub is_constant: bool,
    /// Its first value is a function literal.
    pub holds_function: bool,
    /// A direct `eval` that can see it.
    pub eval: Option<Span>,
    /// A reference to it inside `with`.
    pub under_with: Option<Span>,
    pub(super) first_reference: Option<u32>,
    pub(super) first_declaration: Option<u32>,
}

pub(crate) struct Reference {
    pub span: Span,
    pub name: Atom,
    pub access: Access,
    pub function: FunctionId,
    /// None for a global that the file does not declare.
    pub binding: Option<BindingId>,
    pub(super) scope: u32,
    pub(super) next: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Declare,
    Write,
    Read,
    /// A read that has to be a name: a JSX tag, or in a decorator.
    ReadByName,
    /// `typeof name` in a type.
    Type,
    Export,
}

impl Facts {
    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.len() as u32).map(FunctionId)
    }

    /// The function, arrow, method or constructor that starts at `span`.
    pub fn function_at(&self, span: Span) -> Option<FunctionId> {
        self.function_starts.get(&span.lo).copied()
    }

    /// The variable that a function is declared as, or that it initialises.
    pub fn variable_holding(&self, function: FunctionId) -> Option<BindingId> {
        self.binding_at(self[function].holder?.name)
    }

    /// The variable that the name at `span` means.
    pub fn binding_at(&self, span: Span) -> Option<BindingId> {
        let first = self.references_from(span.lo).first()?;
        first.binding.filter(|_| first.span.lo == span.lo)
    }

    /// The references that start in `span`.
    pub fn references_in(&self, span: Span) -> &[Reference] {
        let rest = self.references_from(span.lo);
        let count = rest.iter().take_while(|it| it.span.lo < span.hi).count();
        &rest[..count]
    }

    /// Puts the references in the order of the text, and makes them quick to find by position.
    pub(super) fn index_references(&mut self) {
        self.references.sort_by_key(|it| it.span.lo);
        for (index, reference) in self.references.iter().enumerate() {
            let stretches = self.stretch_of(reference.span.lo) + 1;
            self.references_before.resize(stretches, index as u32);
        }
    }

    fn stretch_of(&self, position: BytePos) -> usize {
        let start = self.references.first().map_or(0, |it| it.span.lo.0);
        (position.0.saturating_sub(start) / STRETCH) as usize
    }

    fn references_from(&self, position: BytePos) -> &[Reference] {
        let Some(&before) = self.references_before.get(self.stretch_of(position)) else {
            return &[];
        };
        let near = &self.references[before as usize..];
        &near[near.iter().take_while(|it| it.span.lo < position).count()..]
    }

    /// Every mention of a variable, its declarations too, in the order of the text.
    pub fn references_to(&self, binding: BindingId) -> impl Iterator<Item = &Reference> + Clone {
        let at = |index: Option<u32>| Some(&self.references[index? as usize]);
        iter::successors(at(self[binding].first_reference), move |it| at(it.next))
    }

    /// The first declaration of a variable. One that a function in a block implies has none.
    pub fn declaration_of(&self, binding: BindingId) -> Option<&Reference> {
        Some(&self.references[self[binding].first_declaration? as usize])
    }

    /// The mentions of a variable that are not declarations.
    pub fn uses_of(&self, binding: BindingId) -> impl Iterator<Item = &Reference> + Clone {
        self.references_to(binding)
            .filter(|it| it.access != Access::Declare)
    }

    /// `inner` and the functions around it, from the inside out, up to but without `outer`.
    pub fn functions_between(
        &self,
        inner: FunctionId,
        outer: FunctionId,
    ) -> impl Iterator<Item = FunctionId> {
        iter::successors(Some(inner), |&it| Some(self[it].parent)).take_while(move |&it| it > outer)
    }
}

macro_rules! indexed {
    ($($id:ty => $field:ident: $item:ty),*) => {$(
        impl Index<$id> for Facts {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Facts {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.0 as usize]
            }
        }
    )*};
}

indexed!(FunctionId => functions: FunctionFacts, BindingId => bindings: Binding);
