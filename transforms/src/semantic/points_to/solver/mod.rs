//! A worklist solver for points-to sets. It knows of properties and inheritance, and leaves all else
//! to its caller, through events.
//!
//! An object stands for all that one allocation site makes. A node is a variable, an intermediate
//! value or a property. Nothing is ever taken out of a set, so the order of statements is ignored.

mod lists;
mod properties;
mod sets;
mod widening;

use std::collections::VecDeque;
use std::mem;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::lists::{END, Lists};
use self::properties::Property;
use self::sets::Set;
use super::graph::{Edge, Node};
use super::keys::Key;
use crate::semantic::limits::{ANCESTORS, Limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Object(pub u32);

/// The first objects are opaque: each property of one is that object again.
impl Object {
    /// Any value of code that is not read. What is stored in it under a name is found under that
    /// name in all such values: a field-based heap.
    pub const UNKNOWN: Self = Self(0);
    /// What a dependency gives that has not been read so far.
    pub const UNREAD: Self = Self(1);
    /// What comes out of a blind spot, and so may be any export of the project.
    pub const UNSEEN: Self = Self(2);
    /// What `eval` or a proxy gives, which may do anything with what it gets. Once it is mixed, it is unknown.
    pub const LOST: Self = Self(3);
    /// The first object that the caller makes.
    pub const GLOBAL: Self = Self(Self::FIXED);
    /// After these come the summary object of each pool, and then their inboxes.
    const OPAQUE: u32 = 4;
    const FIXED: u32 = Self::OPAQUE + 2 * POOLS as u32;

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn is_opaque(self) -> bool {
        self.0 < Self::OPAQUE
    }
}

/// What happens to each object in a set.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    Copy(Node),
    /// The same, unless it is a function.
    CopyData(Node),
    /// The same, unless it is one of the few that belong to no pool, and not opaque.
    CopyOwn(Node),
    /// Its property goes into the node.
    Load(Key, Node),
    /// The same for an object that inherits from it, after so many generations.
    Inherit(Key, Node, u8),
    /// Its property gets what the node holds.
    Store(Key, Node),
    /// Its summary object goes into the node. With `true`, a function goes itself.
    CopyWidened(Node, bool),
    /// The caller hears of it, with this tag.
    Report(u32),
}

pub(crate) enum Event {
    Reported(u32, Object),
    /// A property is read for the first time, into this node.
    Read(Object, Key, Node),
    /// A property of an object that belongs to no pool, or is observed, gets what the node holds.
    Written(Object, Key, Node),
    /// An object has joined this summary object.
    Widened(Object, Object),
}

/// The objects that share a summary object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pool {
    Functions,
    /// Prototypes too.
    Instances,
    Records,
    /// Arrays, promises and the other containers of the language.
    Containers,
}

const POOLS: usize = Pool::ALL.len();

/// What becomes of an object for which a set has no room.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    /// It joins the summary object of its pool.
    Pooled(Pool),
    /// There are few of its kind, so there is always room.
    Unique,
    /// It is the language's, as `Object` is, and counts as unknown. Rows of `known` then go by its name.
    Stock,
    /// The same for a method, which must stay beside the summary of functions.
    StockMethod,
}

#[derive(Default)]
struct NodeData {
    set: Set,
    rules: SmallVec<[Rule; 1]>,
}

struct ObjectData {
    /// A node that holds just this object.
    home: Node,
    sort: Sort,
    properties: u32,
    parents: Option<Node>,
    is_widened: bool,
    has_wildcard: bool,
    is_observed: bool,
    /// Nothing can be stored in it, as in a string.
    is_sealed: bool,
}

pub(crate) struct Solver {
    limits: Limits,
    nodes: Vec<NodeData>,
    objects: Vec<ObjectData>,
    /// The nodes with objects that have not met their rules.
    worklist: VecDeque<Node>,
    /// Those with a summary object go first, which spares the objects that it stands for their way.
    urgent: Vec<Node>,
    /// Rules that came after an object was done.
    late: Vec<(Rule, Object)>,
    /// Each way by which values get from the first node to the second.
    edges: Vec<(Node, Node, Edge)>,
    /// Each [`Rule::Store`] into the heap, with its node.
    stores: Vec<(Node, Key, Node)>,
    /// Each [`Rule::Load`] by a computed key, from its node into the second.
    computed_loads: Vec<(Node, Node)>,
    properties: Lists<Property>,
    property_index: FxHashMap<(Object, Key), u32>,
    sources: Lists<Node>,
    /// Those of each summary object.
    members: [Vec<Object>; POOLS],
    events: Vec<Event>,
}

impl Solver {
    /// `size` is about the number of constraints to come.
    pub fn new(limits: Limits, size: usize) -> Self {
        let mut solver = Self {
            limits,
            nodes: Vec::with_capacity(3 * size),
            objects: Vec::with_capacity(size / 2),
            worklist: VecDeque::new(),
            urgent: Vec::new(),
            late: Vec::new(),
            stores: Vec::new(),
            computed_loads: Vec::new(),
            edges: Vec::with_capacity(8 * size),
            properties: Lists(Vec::with_capacity(size)),
            property_index: FxHashMap::with_capacity_and_hasher(size, Default::default()),
            sources: Lists(Vec::with_capacity(size)),
            members: Default::default(),
            events: Vec::new(),
        };
        (0..Object::FIXED).for_each(|_| _ = solver.new_object(Sort::Unique));
        for pool in Pool::ALL {
            let data = &mut solver.objects[pool.summary().index()];
            (data.sort, data.is_widened) = (Sort::Pooled(pool), true);
        }
        solver
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<> {
        (0..self.nodes.len() as u32).map(Node)
    }

    pub fn objects(&self) -> impl Iterator<Item = Object> + use<> {
        (0..self.objects.len() as u32).map(Object)
    }

    pub fn new_node(&mut self) -> Node {
        self.nodes.push(NodeData::default());
        Node(self.nodes.len() as u32 - 1)
    }

    pub fn new_object(&mut self, sort: Sort) -> Object {
        let (object, home) = (Object(self.objects.len() as u32), self.new_node());
        self.objects.push(ObjectData {
            home,
            sort,
            properties: END,
            parents: None,
            is_widened: false,
            has_wildcard: false,
            is_observed: !matches!(sort, Sort::Pooled(_)),
            is_sealed: false,
        });
        self.nodes[home.index()].set = Set::home_of(object);
        object
    }

    pub fn home(&self, object: Object) -> Node {
        self.objects[object.index()].home
    }

    fn sort(&self, object: Object) -> Sort {
        self.objects[object.index()].sort
    }

    pub fn pool(&self, object: Object) -> Option<Pool> {
        match self.sort(object) {
            Sort::Pooled(pool) => Some(pool),
            _ => None,
        }
    }

    pub fn observe(&mut self, object: Object) {
        self.objects[object.index()].is_observed = true;
    }

    pub fn seal(&mut self, object: Object) {
        self.objects[object.index()].is_sealed = true;
    }

    pub fn rules(&self, node: Node) -> impl Iterator<Item = Rule> {
        self.nodes[node.index()].rules.iter().copied()
    }

    pub fn edges(&self) -> impl Iterator<Item = (Node, Node, Edge)> + Clone {
        self.edges.iter().copied()
    }

    pub fn stores(&self) -> &[(Node, Key, Node)] {
        &self.stores
    }

    pub fn computed_loads(&self) -> &[(Node, Node)] {
        &self.computed_loads
    }

    pub fn watch(&mut self, node: Node, rule: Rule) {
        match rule {
            Rule::Store(key, value) if !key.is_input() && key != Key::RECEIVERS => {
                self.stores.push((node, key, value))
            }
            Rule::Load(Key::ANY, into) => self.computed_loads.push((node, into)),
            _ => {}
        }
        self.nodes[node.index()].rules.push(rule);
        let mut late = mem::take(&mut self.late);
        let done = self.nodes[node.index()].set.done();
        late.extend(
            done.filter(|&it| !self.is_covered(node, it))
                .map(|it| (rule, it)),
        );
        self.late = late;
    }

    pub fn copy(&mut self, from: Node, into: Node) {
        self.copy_by(from, into, Edge::Copy);
    }

    pub fn copy_by(&mut self, from: Node, into: Node, edge: Edge) {
        if from != into {
            self.connect(from, into, edge);
            self.watch(
                from,
                if edge == Edge::Data {
                    Rule::CopyData(into)
                } else {
                    Rule::Copy(into)
                },
            );
        }
    }

    /// An edge along which uses are found, but no set grows.
    pub fn connect(&mut self, from: Node, into: Node, edge: Edge) {
        self.edges.push((from, into, edge));
    }

    fn apply(&mut self, rule: Rule, object: Object) {
        let is_function = || {
            matches!(
                self.sort(object),
                Sort::Pooled(Pool::Functions) | Sort::StockMethod
            )
        };
        match rule {
            Rule::CopyData(_) if is_function() => {}
            Rule::CopyOwn(_) if self.pool(object).is_none() && !object.is_opaque() => {}
            Rule::Copy(into) | Rule::CopyData(into) | Rule::CopyOwn(into) => {
                _ = self.add(into, object)
            }
            Rule::CopyWidened(into, true) if is_function() => _ = self.add(into, object),
            Rule::CopyWidened(into, _) => _ = self.add_widened(into, object),
            Rule::Inherit(..) if matches!(object, Object::UNKNOWN | Object::UNSEEN) => {}
            Rule::Load(key, into) => self.load(object, key, into, 0),
            Rule::Inherit(key, into, generations) if usize::from(generations) < ANCESTORS => {
                self.load(object, key, into, generations + 1)
            }
            // Each key would climb the whole line.
            Rule::Inherit(key, into, _) => {
                let summary = self.widen(object);
                self.load(summary, key, into, 0)
            }
            // Where that goes is up to the caller, once it is known what else the node holds.
            Rule::Store(key, _)
                if key != Key::RECEIVERS && matches!(object, Object::UNKNOWN | Object::GLOBAL) => {}
            Rule::Store(key, value) => self.write(object, key, value),
            Rule::Report(tag) => self.events.push(Event::Reported(tag, object)),
        }
    }

    fn load(&mut self, object: Object, key: Key, into: Node, generations: u8) {
        if object.is_opaque() && key != Key::LENGTH {
            self.add(into, object);
        }
        if object.is_opaque() && (object != Object::UNKNOWN || key <= Key::LENGTH) {
            return;
        }
        let property = self.read_for_heir(object, key, generations);
        if object.is_pool() {
            self.connect(property, into, Edge::Merged);
            self.watch(property, Rule::CopyWidened(into, key.is_name()));
        } else {
            self.copy(property, into);
        }
    }

    /// Works until the caller has something to do. None once all is done.
    pub fn next_event(&mut self) -> Option<Event> {
        loop {
            if let Some(event) = self.events.pop() {
                return Some(event);
            }
            if let Some((rule, object)) = self.late.pop() {
                self.apply(rule, object);
                continue;
            }
            let node = self.urgent.pop().or_else(|| self.worklist.pop_front())?;
            while let Some(object) = self.nodes[node.index()].set.take_next() {
                if !self.is_covered(node, object) {
                    for index in 0..self.nodes[node.index()].rules.len() {
                        self.apply(self.nodes[node.index()].rules[index], object);
                    }
                }
            }
        }
    }
}
