//! The keys under which a value belongs to an object: its properties, and the parts of a call.
//!
//! A call is treated as writing a function's arguments and reading its result.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use swc_core::atoms::Atom;

use crate::known::{self, Owner, Row};
use crate::semantic::limits::POSITIONS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Key(u32);

const ROLES: [&str; 12] = [
    "element",
    "any",
    "settled",
    "computed",
    "copied",
    "parent",
    "receivers",
    "instance",
    "result",
    "this",
    "arguments",
    "spread",
];
const FIRST_ARGUMENT: u32 = ROLES.len() as u32;
const FIRST_NAME: u32 = FIRST_ARGUMENT + POSITIONS;
/// The names that have a constant below, in their order.
const FIXED_NAMES: [&str; 4] = ["prototype", "constructor", "length", "exports"];
/// Set in the key for the listeners to an event, which no property access can see.
const EVENT: u32 = 1 << 31;
/// Set in the name of a method of the language.
const METHOD: u32 = 1 << 30;

impl Key {
    /// What an array, collection or iterator holds, and every property that is a number.
    pub const ELEMENT: Self = Self(0);
    /// Only read: every property, as `it[key]` may give it.
    pub const ANY: Self = Self(1);
    /// What a promise comes to.
    pub const SETTLED: Self = Self(2);
    /// Only written: what `it[key] = value` stores, which every property may then be.
    pub const COMPUTED: Self = Self(3);
    /// The objects whose properties were copied into it. To inherit them keeps each name apart.
    pub const COPIED: Self = Self(4);
    /// The objects that it inherits from.
    pub const PARENT: Self = Self(5);
    /// The `this` of its methods: all that inherits from it, and itself unless it is a prototype.
    pub const RECEIVERS: Self = Self(6);
    /// What `new` makes of a function.
    pub const INSTANCE: Self = Self(7);
    pub const RESULT: Self = Self(8);
    pub const THIS: Self = Self(9);
    /// Only read: every argument.
    pub const ARGUMENTS: Self = Self(10);
    /// An argument whose position is not known.
    pub const SPREAD: Self = Self(11);
    pub const FIRST_ARGUMENT: Self = Self(FIRST_ARGUMENT);
    pub const PROTOTYPE: Self = Self(FIRST_NAME);
    pub const CONSTRUCTOR: Self = Self(FIRST_NAME + 1);
    pub const LENGTH: Self = Self(FIRST_NAME + 2);
    pub const EXPORTS: Self = Self(FIRST_NAME + 3);

    /// None for a position too far along to have a key of its own.
    pub fn argument(index: usize) -> Option<Self> {
        (index < POSITIONS as usize).then(|| Self(FIRST_ARGUMENT + index as u32))
    }

    /// The key for the listeners to the event of this name.
    pub fn listeners(self) -> Self {
        Self(self.0 | EVENT)
    }

    /// The place of a name in its [`Names`].
    pub fn index(self) -> Option<usize> {
        let number = (self.0 & EVENT == 0).then_some(self.0 & !METHOD)?;
        Some(number.checked_sub(FIRST_NAME)? as usize)
    }

    pub fn is_name(self) -> bool {
        self.0 >= FIRST_NAME
    }

    pub fn is_method_of_language(self) -> bool {
        self.0 & METHOD != 0
    }

    /// Whether callers write it, and the function reads it.
    pub fn is_input(self) -> bool {
        (Self::THIS.0..FIRST_NAME).contains(&self.0)
    }

    pub fn is_inherited(self) -> bool {
        self <= Self::SETTLED || self > Self::PROTOTYPE
    }

    /// Whether `it[key]` may give it.
    pub fn is_member(self) -> bool {
        matches!(self, Self::ELEMENT | Self::ANY | Self::COMPUTED)
            || (self > Self::LENGTH && self.0 < EVENT)
    }

    /// The keys that this wildcard stands for. Where it meets a name is up to the link.
    pub fn kin(self) -> impl Iterator<Item = Self> {
        if self.is_input() {
            FIRST_ARGUMENT..FIRST_NAME
        } else {
            Self::ELEMENT.0..Self::ANY.0
        }
        .map(Self)
    }

    /// The key that reads, and the key that writes, all of this one's kind at once.
    pub fn wildcards(self) -> Option<(Self, Self)> {
        match self {
            Self::ELEMENT | Self::ANY | Self::COMPUTED => Some((Self::ANY, Self::COMPUTED)),

            _ if self > Self::THIS && !self.is_name() => Some((Self::ARGUMENTS, Self::SPREAD)),
            _ => None,
        }
    }
}

/// Gives each name a key.
pub(crate) struct Names {
    keys: FxHashMap<Atom, Key>,
    names: Vec<(Atom, &'static [Row])>,
    knows_rows: bool,
}

impl Names {
    /// The names of one file, whose keys are small numbers.
    pub fn of_file() -> Self {
        Self::new(false)
    }

    /// The names of a link, each with what `known` says of it.
    pub fn of_link() -> Self {
        Self::new(true)
    }

    fn new(knows_rows: bool) -> Self {
        let keys = FxHashMap::with_capacity_and_hasher(100, Default::default());
        let mut names = Self {
            keys,
            names: Vec::with_capacity(100),
            knows_rows,
        };
        FIXED_NAMES.iter().for_each(|it| _ = names.key_of(it));
        names
    }

    pub fn key(&mut self, name: &Atom) -> Key {
        if let Some(&key) = self.keys.get(name) {
            return key;
        }
        let rows = if self.knows_rows {
            known::named(name)
        } else {
            &[]
        };
        let is_method = rows.iter().any(|it| matches!(it.owner, Owner::Method(_)));
        let key = Key((FIRST_NAME + self.names.len() as u32) | if is_method { METHOD } else { 0 });
        self.names.push((name.clone(), rows));
        self.keys.insert(name.clone(), key);
        key
    }

    pub fn key_of(&mut self, name: &str) -> Key {
        self.key(&name.into())
    }

    /// None if no file has this name.
    pub fn find(&self, name: &str) -> Option<Key> {
        self.keys.get(&Atom::from(name)).copied()
    }

    pub fn atom(&self, key: Key) -> Option<&Atom> {
        self.names.get(key.index()?).map(|it| &it.0)
    }

    /// Empty for a key that is no name.
    pub fn name(&self, key: Key) -> &str {
        self.atom(key).map_or("", |it| it)
    }

    /// What is known of the callees with this name.
    pub fn rows(&self, key: Key) -> &'static [Row] {
        key.index().map_or(&[], |it| self.names[it].1)
    }

    /// In the order of their keys.
    pub fn iter(&self) -> impl Iterator<Item = &Atom> {
        self.names.iter().map(|it| &it.0)
    }

    /// `key` as people read it.
    pub fn describe(&self, key: Key) -> String {
        match (self.atom(key), ROLES.get(key.0 as usize)) {
            (Some(name), _) => name.to_string(),
            (_, Some(role)) => format!("<{role}>"),
            _ if key.is_name() => format!("<on {}>", self.describe(Key(key.0 & !EVENT))),
            _ => format!("<argument {}>", key.0 - FIRST_ARGUMENT),
        }
    }
}
