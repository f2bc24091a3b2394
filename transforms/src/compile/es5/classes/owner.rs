//! What `this` and `super` mean where the walk is, and which of them the code there has used.
//!
//! `lower::arrows` captures every other `this`. These are decided here because tsc spells them by
//! the class: `_this` throughout a derived constructor, and a temporary in a static field.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use swc_core::ecma::atoms::Atom;

/// The function, or the field, that the walk is in. Arrows do not count.
#[derive(Default)]
pub(super) struct Owner {
    pub this: This,
    pub home: Home,
    pub in_arrow: bool,
    pub replaced_this: bool,
    pub uses_new_target: bool,
    pub uses_super: bool,
    pub super_calls: usize,
}

#[derive(Default, PartialEq)]
pub(super) enum This {
    /// It stays, for the pass that lowers arrows.
    #[default]
    Plain,
    /// In the constructor of a base class, where it is `_this` in arrows.
    Instance,
    /// In the constructor of a derived class, where it is `_this` everywhere.
    FromSuper,
    /// In a static field, where this variable stands for it.
    Class(Atom),
}

/// Where `super.x` looks.
#[derive(Clone, Default)]
pub(super) enum Home {
    #[default]
    None,
    Class {
        is_static: bool,
        /// The names of its methods, if it is derived.
        methods: Option<Rc<FxHashSet<Atom>>>,
    },
    /// An object literal, with the variable that holds it once one is needed.
    Object(Option<Atom>),
}

impl Owner {
    pub fn new(this: This, home: Home) -> Self {
        Self {
            this,
            home,
            ..Self::default()
        }
    }
}
