//! Works out which objects each cell can hold. It knows of properties and inheritance, and leaves
//! all else to its caller, through events.
//!
//! An object stands for all that one piece of code makes. A cell is a variable, an intermediate
//! value or a property. Nothing is ever taken out of a cell, so the order of statements is ignored.
//!
//! A cell has room for only a few objects, which keeps the work linear. One that finds no room is
//! *merged* into the [`Pool`] for its kind, a single object that has all their properties.
//!
//! An object that cannot be followed at all is *lost*, with all that it holds or returns, and
//! [`Object::UNKNOWN`] goes on in its stead. Whatever is given to that is lost too.

mod lists;
mod objects;

use rustc_hash::{FxHashMap, FxHashSet};

use self::lists::{END, Lists};
use super::keys::Key;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell(pub u32);

/// What an expression gives. None if it is surely a primitive.
pub(crate) type Value = Option<Cell>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Object(pub u32);

impl Object {
    pub const UNKNOWN: Self = Self(0);
    /// Any value that code outside the file supplies. It keeps what is stored in it under a name, and
    /// nothing else, since that would tie everything together.
    pub const OUTSIDE: Self = Self(1);

    fn bit(self) -> u64 {
        1 << if self.0 < OWN_BITS {
            self.0
        } else {
            OWN_BITS + self.0 % (u64::BITS - OWN_BITS)
        }
    }
}

/// How many objects have a bit of their own in a cell.
const OWN_BITS: u32 = 16;

/// What happens to each object that a cell holds.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    Copy(Cell),
    /// Its property goes into the cell.
    Load(Key, Cell),
    /// Its property gets what the cell holds.
    Store(Key, Cell),
    /// The caller hears of it, with this tag.
    Report(u32),
    Lose,
}

pub(crate) enum Event {
    Reported(u32, Object),
    /// A property is read for the first time.
    Read(Object, Field),
    /// A property of an object that the caller [observes](Solver::observe) gets what a cell holds.
    Written(Object, Key, Cell),
    Merged(Object, Pool),
}

/// A property that is read.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub key: Key,
    /// All that reading it can give.
    pub cell: Cell,
}

/// What becomes of an object that finds a cell full.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overflow {
    Merge(Pool),
    Lose,
    /// It does not go on.
    Stop(Pool),
    /// There are few of its kind, so it takes no room.
    Never,
}

/// Functions are kept apart from data, which is turned into text everywhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pool {
    Functions,
    Instances,
    Data,
}

impl Pool {
    pub const ALL: [Self; 3] = [Self::Functions, Self::Instances, Self::Data];

    pub fn object(self) -> Object {
        Object(Object::OUTSIDE.0 + 1 + self as u32)
    }
}

/// Computed keys can tie all of a program together: after `it[key](…)` on an instance, every method may
/// have been given every value. That shows as work out of all proportion, and then a second attempt
/// keeps computed keys apart from names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Attempt {
    Exact,
    Coarse,
}

impl Attempt {
    fn steps_per_rule(self) -> usize {
        match self {
            Self::Exact => 12,
            Self::Coarse => 80,
        }
    }

    fn free_steps(self) -> usize {
        match self {
            Self::Exact => 20_000,
            Self::Coarse => 1_000_000,
        }
    }
}

/// Up to this many objects, a cell is searched rather than looked up in a table.
const FEW: u32 = 8;
const LARGEST_FIRST_TABLE: usize = 50_000;
struct CellData {
    members: u32,
    count: u32,
    /// A bit for each member, which answers most questions without a search. The first objects have
    /// theirs to themselves.
    bits: u64,
    /// How many of those take room, for each pool.
    taken: [u8; 3],
    rules: u32,
}

struct ObjectData {
    /// A cell that holds just this object.
    cell: Cell,
    overflow: Overflow,
    /// Itself, unless it has been merged.
    stands_as: Object,
    properties: u32,
    parents: Option<Cell>,
    has_wildcard: bool,
    is_lost: bool,
    is_observed: bool,
}

#[derive(Clone, Copy)]
struct Property {
    key: Key,
    /// The cells that are stored in it.
    sources: u32,
    read: Option<Field>,
}

pub(crate) struct Solver {
    cells: Vec<CellData>,
    objects: Vec<ObjectData>,
    /// In the order of arrival, so this is the queue of work too.
    members: Lists<(Cell, Object)>,
    /// How many members have met the rules of their cell.
    done: u32,
    crowded: FxHashSet<(Cell, Object)>,
    rules: Lists<Rule>,
    /// Each `Rule::Copy` again, from and into, for those who want them all.
    copies: Vec<(Cell, Cell)>,
    /// Rules that came after a member was done.
    late: Vec<(Rule, Object)>,
    properties: Lists<Property>,
    property_index: FxHashMap<(Object, Key), u32>,
    sources: Lists<Cell>,
    events: Vec<Event>,
    pub attempt: Attempt,
    /// Whether the named properties of a lost object, and its `this`, stay what they were.
    pub keeps_names_of_lost: bool,
    room: u8,
    /// Those that found a cell full, and wait to be merged.
    crowded_out: Vec<(Object, Pool)>,
    steps: usize,
    budget: usize,
}

impl Solver {
    /// In a coarse attempt, a cell has `room` for objects of each kind. `size` is about the number of names in the code.
    pub fn new(attempt: Attempt, room: u8, size: usize) -> Self {
        let mut solver = Self {
            cells: Vec::with_capacity(4 * size),
            objects: Vec::with_capacity(size),
            members: Lists(Vec::with_capacity(4 * size)),
            done: 0,
            crowded: FxHashSet::default(),
            rules: Lists(Vec::with_capacity(4 * size)),
            copies: Vec::with_capacity(2 * size),
            late: Vec::new(),
            properties: Lists(Vec::with_capacity(2 * size)),
            // Unlike a list, a table takes its spare room from the start.
            property_index: FxHashMap::with_capacity_and_hasher(
                (2 * size).min(LARGEST_FIRST_TABLE),
                Default::default(),
            ),
            sources: Lists(Vec::with_capacity(size)),
            events: Vec::new(),
            attempt,
            keeps_names_of_lost: false,
            room: if attempt == Attempt::Exact {
                u8::MAX
            } else {
                room
            },
            crowded_out: Vec::new(),
            steps: 0,
            budget: attempt.free_steps(),
        };
        // `UNKNOWN`, `OUTSIDE` and the pools.
        (0..2 + Pool::ALL.len()).for_each(|_| _ = solver.new_object(Overflow::Never));
        solver.objects[0].is_lost = true;
        solver
    }

    /// Allows the work for this many more rules.
    pub fn allow(&mut self, rules: usize) {
        self.budget += rules * self.attempt.steps_per_rule();
    }

    /// Counts work that the caller did.
    pub fn spend(&mut self, steps: usize) {
        self.steps += steps;
    }

    pub fn rule_count(&self) -> usize {
        self.rules.0.len() + self.sources.0.len()
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        (0..self.cells.len() as u32).map(Cell)
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps > self.budget
    }

    pub fn new_cell(&mut self) -> Cell {
        self.cells.push(CellData {
            members: END,
            count: 0,
            bits: 0,
            taken: [0; 3],
            rules: END,
        });
        Cell(self.cells.len() as u32 - 1)
    }

    pub fn new_object(&mut self, overflow: Overflow) -> Object {
        let (object, cell) = (Object(self.objects.len() as u32), self.new_cell());
        self.objects.push(ObjectData {
            cell,
            overflow,
            stands_as: object,
            properties: END,
            parents: None,
            has_wildcard: false,
            is_lost: false,
            is_observed: false,
        });
        self.add(cell, object);
        object
    }

    pub fn cell_of(&self, object: Object) -> Cell {
        self.objects[object.0 as usize].cell
    }

    /// The pool into which `object` has been merged, or else itself.
    pub fn stands_as(&self, object: Object) -> Object {
        self.objects[object.0 as usize].stands_as
    }

    pub fn is_lost(&self, object: Object) -> bool {
        self.objects[self.stands_as(object).0 as usize].is_lost
    }

    pub fn observe(&mut self, object: Object) {
        self.objects[object.0 as usize].is_observed = true;
    }

    pub fn members(&self, cell: Cell) -> impl Iterator<Item = Object> {
        (self.members.iter(self.cells[cell.0 as usize].members)).map(|it| self.stands_as(it.1))
    }

    /// Whether a coarse attempt has put several objects that are no functions in `cell`. It then belongs
    /// to a general helper such as `clone`, and says little of any one function that is in it too.
    pub fn is_catch_all(&self, cell: Cell) -> bool {
        let taken = self.cells[cell.0 as usize].taken;
        let others = taken[Pool::Data as usize].saturating_add(taken[Pool::Instances as usize]);
        self.attempt == Attempt::Coarse && others > 1
    }

    pub fn is_empty(&self, cell: Cell) -> bool {
        self.cells[cell.0 as usize].count == 0
    }

    pub fn holds(&self, cell: Cell, object: Object) -> bool {
        let data = &self.cells[cell.0 as usize];
        match data.bits & object.bit() {
            0 => false,
            _ if object.0 < OWN_BITS => true,
            _ if data.count > FEW => self.crowded.contains(&(cell, object)),
            _ => self.members.iter(data.members).any(|it| it.1 == object),
        }
    }

    pub fn rules(&self, cell: Cell) -> impl Iterator<Item = Rule> {
        self.rules.iter(self.cells[cell.0 as usize].rules)
    }

    pub fn copies(&self) -> &[(Cell, Cell)] {
        &self.copies
    }

    pub fn add(&mut self, cell: Cell, object: Object) {
        self.steps += 1;
        let object = self.stands_as(object);
        if self.holds(cell, object) {
            return;
        }
        let (data, overflow) = (
            &mut self.cells[cell.0 as usize],
            self.objects[object.0 as usize].overflow,
        );
        let taken = match overflow {
            Overflow::Merge(pool) | Overflow::Stop(pool) => &mut data.taken[pool as usize],
            Overflow::Lose | Overflow::Never => &mut data.taken[0],
        };
        match overflow {
            Overflow::Never => {}
            _ if *taken < self.room => *taken += 1,
            // A class can have that many methods, and a merged one shares what is needed of the others.
            Overflow::Merge(Pool::Functions) if *taken < self.room.saturating_mul(2) => *taken += 1,
            Overflow::Merge(pool) => {
                self.objects[object.0 as usize].stands_as = pool.object();
                self.crowded_out.push((object, pool));
                return self.add(cell, object);
            }
            Overflow::Lose => {
                self.late.push((Rule::Lose, object));
                return self.add(cell, Object::UNKNOWN);
            }
            Overflow::Stop(_) => return,
        }
        let count = data.count;
        self.members.push(&mut data.members, (cell, object));
        data.count += 1;
        data.bits |= object.bit();
        if count == FEW {
            self.crowded.extend(self.members.iter(data.members));
        } else if count > FEW {
            self.crowded.insert((cell, object));
        }
    }

    pub fn watch(&mut self, cell: Cell, rule: Rule) {
        self.steps += 1;
        let data = &mut self.cells[cell.0 as usize];
        self.rules.push(&mut data.rules, rule);
        let mut cursor = if self.done == 0 { END } else { data.members };
        while cursor != END {
            let is_done = cursor < self.done;
            let member = self.members.next(&mut cursor).filter(|_| is_done);
            self.late.extend(member.map(|it| (rule, it.1)));
        }
    }

    pub fn copy(&mut self, from: Cell, into: Cell) {
        if from != into {
            self.copies.push((from, into));
            self.watch(from, Rule::Copy(into));
        }
    }

    /// A new cell for the property `key` of whatever `objects` holds.
    pub fn load(&mut self, objects: Cell, key: Key) -> Cell {
        let into = self.new_cell();
        self.load_into(objects, key, into);
        into
    }

    pub fn load_into(&mut self, objects: Cell, key: Key, into: Cell) {
        self.watch(objects, Rule::Load(key, into));
    }

    pub fn store(&mut self, objects: Cell, key: Key, value: Cell) {
        self.watch(objects, Rule::Store(key, value));
    }

    fn apply(&mut self, rule: Rule, object: Object) {
        match rule {
            Rule::Copy(into) => self.add(into, object),
            Rule::Load(key, into) => {
                if object <= Object::OUTSIDE && key != Key::LENGTH {
                    self.add(into, object);
                }
                if object > Object::OUTSIDE || (object == Object::OUTSIDE && key.is_name()) {
                    let property = self.read(object, key);
                    self.copy(property, into);
                }
            }
            Rule::Store(key, value) => self.write(object, key, value),
            Rule::Report(tag) => self.events.push(Event::Reported(tag, object)),
            Rule::Lose => self.lose(object),
        }
    }

    /// Works until the caller has something to do. None once all is done, or the budget is spent.
    pub fn next_event(&mut self) -> Option<Event> {
        while !self.is_exhausted() {
            if let Some(event) = self.events.pop() {
                return Some(event);
            }
            if let Some((object, pool)) = self.crowded_out.pop() {
                self.merge(object, pool);
                continue;
            }
            if let Some((rule, object)) = self.late.pop() {
                self.apply(rule, object);
                continue;
            }
            let &((cell, object), _) = self.members.0.get(self.done as usize)?;
            self.done += 1;
            if self.stands_as(object) != object {
                self.add(cell, object);
                continue;
            }
            let mut cursor = self.cells[cell.0 as usize].rules;
            while let Some(rule) = self.rules.next(&mut cursor) {
                self.apply(rule, object);
            }
        }
        None
    }
}
