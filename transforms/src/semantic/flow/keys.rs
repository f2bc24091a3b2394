//! The keys under which a value belongs to an object: its properties, and the parts of a call.

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;

use crate::known::{self, Row};

/// A call is treated as writing a function's arguments and reading its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key(pub(super) u32);

const FIRST_ARGUMENT: u32 = 13;
const FIRST_NAME: u32 = 32;
/// The names that have a constant below, in their order.
const FIXED_NAMES: [&str; 4] = ["prototype", "constructor", "length", "exports"];

impl Key {
    /// What an array, collection or iterator holds, and every property that is a number.
    pub const ELEMENT: Self = Self(0);
    /// Only read: every property, as `it[key]` may give it.
    pub const ANY: Self = Self(1);
    /// What a promise comes to.
    pub const SETTLED: Self = Self(2);
    /// What an emitter passes to its listeners.
    pub const EMITTED: Self = Self(3);
    /// Only written: what `it[key] = value` stores, which every property may then be.
    pub const COMPUTED: Self = Self(4);
    /// The objects whose properties were copied into it, which it is taken to inherit.
    pub const COPIED: Self = Self(5);
    /// The objects that it inherits from.
    pub const PARENT: Self = Self(6);
    /// The objects that inherit from it, at any distance.
    pub const HEIR: Self = Self(7);
    /// What `new` makes of a function.
    pub const INSTANCE: Self = Self(8);
    pub const RESULT: Self = Self(9);
    pub const THIS: Self = Self(10);
    /// Only read: every argument.
    pub const ARGUMENTS: Self = Self(11);
    /// Only written: an argument whose position is not known.
    pub const SPREAD: Self = Self(12);

    pub const PROTOTYPE: Self = Self(FIRST_NAME);
    pub const CONSTRUCTOR: Self = Self(FIRST_NAME + 1);
    pub const LENGTH: Self = Self(FIRST_NAME + 2);
    pub const EXPORTS: Self = Self(FIRST_NAME + 3);

    /// None for a position too far along to have a key of its own.
    pub fn argument(index: usize) -> Option<Self> {
        (index < (FIRST_NAME - FIRST_ARGUMENT) as usize)
            .then(|| Self(FIRST_ARGUMENT + index as u32))
    }

    pub fn position(self) -> Option<usize> {
        (FIRST_ARGUMENT..FIRST_NAME)
            .contains(&self.0)
            .then(|| (self.0 - FIRST_ARGUMENT) as usize)
    }

    /// The place of a name in its [`Names`].
    pub fn index(self) -> Option<usize> {
        Some(self.0.checked_sub(FIRST_NAME)? as usize)
    }

    pub fn is_name(self) -> bool {
        self.0 >= FIRST_NAME
    }

    /// Whether callers write it, and the function reads it.
    pub fn is_input(self) -> bool {
        (Self::THIS.0..FIRST_NAME).contains(&self.0)
    }

    pub fn is_inherited(self) -> bool {
        self <= Self::EMITTED || self > Self::PROTOTYPE
    }

    /// The key that reads, and the key that writes, all of this one's kind at once.
    pub fn wildcards(self) -> Option<(Self, Self)> {
        match self {
            Self::ELEMENT | Self::ANY | Self::COMPUTED => Some((Self::ANY, Self::COMPUTED)),
            _ if self > Self::LENGTH => Some((Self::ANY, Self::COMPUTED)),
            _ if self > Self::THIS && !self.is_name() => Some((Self::ARGUMENTS, Self::SPREAD)),
            _ => None,
        }
    }
}

/// Gives each name a key.
pub(crate) struct Names {
    keys: FxHashMap<Atom, Key>,
    names: Vec<(Atom, &'static [Row])>,
}

impl Default for Names {
    fn default() -> Self {
        let mut names = Self {
            keys: FxHashMap::with_capacity_and_hasher(100, Default::default()),
            names: Vec::with_capacity(100),
        };
        FIXED_NAMES.iter().for_each(|it| _ = names.key_of(it));
        names
    }
}

impl Names {
    pub fn key(&mut self, name: &Atom) -> Key {
        if let Some(&key) = self.keys.get(name) {
            return key;
        }
        let key = Key(FIRST_NAME + self.names.len() as u32);
        self.names.push((name.clone(), known::named(name)));
        self.keys.insert(name.clone(), key);
        key
    }

    pub fn key_of(&mut self, name: &str) -> Key {
        self.key(&name.into())
    }

    pub fn has(&self, name: &str) -> bool {
        self.keys.contains_key(&Atom::from(name))
    }

    pub fn atom(&self, key: Key) -> Option<&Atom> {
        self.entry(key).map(|it| &it.0)
    }

    /// Empty for a key that is no name.
    pub fn name(&self, key: Key) -> &str {
        self.atom(key).map_or("", |it| it)
    }

    /// What is known of the callees with this name.
    pub fn rows(&self, key: Key) -> &'static [Row] {
        self.entry(key).map_or(&[], |it| it.1)
    }

    pub fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        (FIRST_NAME..FIRST_NAME + self.names.len() as u32).map(Key)
    }

    pub fn packed(&self) -> PackedNames {
        let mut text = String::new();
        let ends = self.names.iter().map(|it| {
            text += &it.0;
            text.len() as u32
        });
        PackedNames {
            ends: ends.collect(),
            text: text.as_str().into(),
        }
    }

    fn entry(&self, key: Key) -> Option<&(Atom, &'static [Row])> {
        self.names.get(key.index()?)
    }
}

/// The same names in one text, which takes a quarter of the memory.
#[derive(Default)]
pub(crate) struct PackedNames {
    text: Box<str>,
    ends: Box<[u32]>,
}

impl PackedNames {
    pub fn get(&self, key: Key) -> Option<&str> {
        self.at(key.index()?)
    }

    /// In the order of their keys.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..).map_while(|it| self.at(it))
    }

    fn at(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |it| self.ends[it]);
        self.text.get(start as usize..end as usize)
    }
}
