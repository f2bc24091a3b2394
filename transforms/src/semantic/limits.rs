//! Every budget of the analysis, with what happens past it.
//!
//! A limit may turn a yes into a no, and never a no into a yes: past it, facts are merged or the
//! site is `untraced`. What is merged may be mixed, and is then followed as far as "Long routes" in
//! `docs/assumptions.md` says. `tests/passes/size.rs` reaches the limits, also with [tiny](Limits::TINY) ones.

/// The budgets that a test can shrink.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// How many functions, instances, records and containers a points-to set names. Further ones are widened.
    pub(crate) set_sizes: [u8; 4],
    /// How many helpers in a row are applied at each call. Deeper calls share one copy.
    pub(crate) helper_depth: usize,
    /// How many helpers are applied at one call. Its other callees are shared.
    pub(crate) helpers_at_call: usize,
    /// How many constraints a helper has. A larger function is shared by all its callers.
    pub(crate) helper_size: usize,
    /// How many nodes are searched for the uses of one class. One that gets further is `untraced`.
    pub(crate) class_search: usize,
}

impl Limits {
    /// Limits that nearly every program passes.
    pub const TINY: Self = Self {
        set_sizes: [1; 4],
        helper_depth: 0,
        helpers_at_call: 0,
        helper_size: 0,
        class_search: 60,
    };
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            set_sizes: [32, 32, 16, 16],
            helper_depth: 2,
            helpers_at_call: 2,
            helper_size: 80,
            class_search: 200_000,
        }
    }
}

/// How many values of the language, such as `Object` or `Array.prototype.map`, a set names. Further
/// ones are unknown values, whose calls go by the rows for their names.
pub(crate) const STOCK_OBJECTS: u8 = 6;

/// How often in a row objects are taken between a computed key and a name. Past that, the edges still lead
/// each use to its functions. `--proven-only` has no such limit.
pub(crate) const CROSSINGS: usize = 4;

/// From how many objects a computed key takes all members. With more, it takes the functions, and edges lead to the rest.
pub(crate) const FEW_OBJECTS: usize = 3;

/// How many writers, or readers, a property of a summary object has before it counts as mixed.
pub(crate) const NARROW_PROPERTY: u32 = 4;

/// How many arguments are told apart by position. Any parameter may get a later one.
pub(crate) const POSITIONS: u32 = 16;

/// How many functions of the language may call one another in a row, as in `f.call.call(g)`.
/// What a further one is given is `untraced`.
pub(crate) const RELAYS: u8 = 4;

/// How many words a computed key is known to be among. With more, it may be any key.
pub(crate) const KEY_WORDS: usize = 64;

/// How long a specifier gets that is built from constants. Of a longer one, only the start is known.
pub(crate) const SPECIFIER_LENGTH: usize = 1 << 10;

/// How often a name is declared again. One with more declarations may be used at any time.
pub(crate) const REDECLARATIONS: usize = 16;

/// How many ancestors a read asks one by one. Further ones are widened. A class with more in its own file is `untraced`.
pub(crate) const ANCESTORS: usize = 64;

/// How many objects may be the prototype of one class, as a summary object makes them. With more, it is `untraced`.
pub(crate) const PROTOTYPES: usize = 10_000;

/// How many uses are kept for the classes of one file: so many, and more for each of its constraints.
/// Its further classes are `untraced`.
pub(crate) const CLASS_USES: usize = 200_000;
pub(crate) const CLASS_USES_PER_CONSTRAINT: usize = 4;

/// The same for the nodes that are visited for all the classes of a group, and for each node of it.
pub(crate) const CLASS_VISITS: usize = 100_000_000;
pub(crate) const CLASS_VISITS_PER_NODE: usize = 100;

/// How many nodes are searched for the calls of a method that is taken off its object. Of one that gets
/// further, `repair` knows none.
pub(crate) const METHOD_SEARCH: usize = 200;

/// How many bytes a file of a dependency has. What is handed to a larger one is `untraced`.
pub const DEPENDENCY_SIZE: u64 = 2 << 20;
