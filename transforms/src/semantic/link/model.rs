//! The values of a group of files: what kind of thing each object of the solver is, and what is done with it.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;

use super::Purpose;
use super::call::{Call, CallId};
use super::files::{Module, Modules};
use super::member::{Member, Scope, ScopeId};

use super::member::Place;
use crate::known::{Kind, Owner, Row, RowId};
use crate::reason::Reason;
use crate::semantic::findings::FileId;
use crate::semantic::index::{Argument, FunctionSite, Index, Role};
use crate::semantic::points_to::{
    Glance, Key, Names, Node, Object, Pool, Rule, Solver, Sort, Use, Value,
};

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Opaque,
    /// With its place among the [`Function`]s, if a file has it.
    Function(Option<u32>),
    /// An object literal and its like.
    Record,
    Prototype,
    /// All that `new` makes of one function.
    Instance,
    /// The `arguments` of the call with this frame.
    Arguments(Node),
    /// An array, promise and so on.
    Builtin(Kind),
    /// `Array.prototype` and its like.
    BuiltinPrototype(Kind),
    /// It lends the methods of this kind to a summary object.
    Methods(Kind),
    /// A function or namespace of the language, under its global name if it has one.
    Language(Option<Key>, Option<&'static Row>),
    /// Node's `util.inherits`.
    Inherits,
    Global,
    /// It only holds values for others.
    Storage,
}

/// A function of a file, as one application of the helpers around it makes it.
pub(super) struct Function {
    pub object: Object,
    pub site: FunctionSite,
    pub scope: ScopeId,
    /// For a helper: whether the copy that callers share is still to be loaded.
    pub is_waiting: bool,
    /// For a helper: whether some call has a copy of its own.
    pub is_applied: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Used {
    pub node: Node,
    pub usage: Use<Key>,
    pub at: Place,
}

/// A read that is asked about. In a helper, there is one for each application.
#[derive(Clone, Copy)]
pub(super) struct Read {
    pub objects: Node,
    pub key: Key,
    pub value: Node,
    pub at: Place,
}

/// What the solver is asked to report on.
#[derive(Clone, Copy)]
pub(super) enum Watch {
    Callee(CallId),

    /// What is stored in the objects of this node, and so may be their method.
    Stored(Node),
    /// What is bound, for a call that is wanted only if that is a function of the language.
    Bound(CallId),
    /// What `concat` is given. All but arrays goes into this node.
    Joined(Node),
}

pub(super) struct Model<'a> {
    pub solver: Solver,
    pub names: Names,
    pub purpose: Purpose,
    /// Whether every use of every value counts, as it does for `classes`.
    pub minds_members: bool,
    pub files: &'a dyn Modules,
    /// The files of the group, and then the dependencies that were read.
    pub members: Vec<Member>,
    pub group_size: usize,
    /// Each call of a function of a file, with the frame that takes its arguments.
    pub entries: Vec<(CallId, Object)>,
    pub modules: FxHashMap<FileId, Module>,
    /// The nodes for what is imported and is no one file: by specifier, or by a range of files.
    pub packages: FxHashMap<Atom, Node>,
    pub ranges: FxHashMap<Range<FileId>, Node>,
    pub scopes: Vec<Scope>,
    pub functions: Vec<Function>,
    pub calls: Vec<Call>,
    pub arguments: Vec<Argument>,
    pub word_lists: Vec<Vec<Key>>,
    pub rows: Vec<RowId>,
    pub taken: Vec<Read>,
    pub uses: Vec<Used>,
    /// The uses that the rows of a call know of.
    pub demands: Vec<(CallId, Node, Use<Key>)>,

    pub global: Object,
    pub registry: Object,
    pub thrown: Node,
    /// What each `bind` is called on, and whether it gives a `this`.
    pub bindings: Vec<(Node, bool, Place)>,
    /// Where opaque values start out.
    pub origins: Vec<Node>,
    /// What each blind spot gives.
    pub unseen: Vec<Node>,
    /// The callees that no code gives a value, as the callbacks of a library's users are.
    pub users_callees: FxHashSet<Node>,
    /// For a callee that is not read, the node that stands for its receiver.
    pub unknown_parts: Vec<(Node, Node)>,
    /// What the files add to the prototypes of the language.
    pub patches: FxHashMap<Key, Vec<(Kind, Node)>>,
    pub methods_of_language: FxHashMap<RowId, Object>,
    /// The member whose code is being followed.
    pub current: u32,
    /// Each object, with the member that made it.
    shapes: Vec<(Shape, u32)>,
    /// The kinds of the language of which some value is widened.
    pub widened_kinds: Vec<Kind>,
    shared_builtins: FxHashMap<Kind, Object>,
    pub instantiated: FxHashSet<Object>,
    pub receivers: FxHashMap<Node, Node>,
    pub watches: Vec<Watch>,
}

impl<'a> Model<'a> {
    pub fn solved(
        group: &[(FileId, Arc<Index>)],
        files: &'a dyn Modules,
        purpose: Purpose,
    ) -> Self {
        let size = group.iter().map(|(_, index)| index.size()).sum();
        let mut solver = Solver::new(purpose.limits, size);
        let mut shapes = vec![(Shape::Opaque, 0); solver.objects().count()];
        let (global, registry, thrown) = (
            solver.new_object(Sort::Unique),
            solver.new_object(Sort::Unique),
            solver.new_node(),
        );
        let of_pools = [
            Shape::Function(None),
            Shape::Instance,
            Shape::Record,
            Shape::Builtin(Kind::Array),
        ];
        for (summary, shape) in Pool::ALL.map(Pool::summary).into_iter().zip(of_pools) {
            shapes[summary.index()].0 = shape;
            summary
                .inbox()
                .inspect(|it| shapes[it.index()].0 = Shape::Storage);
        }
        shapes.extend([(Shape::Global, 0), (Shape::Storage, 0)]);
        let mut model = Self {
            solver,
            names: Names::of_link(),
            purpose,
            files,
            global,
            registry,
            thrown,
            shapes,
            minds_members: group.iter().any(|(_, index)| index.classes.is_some()),
            members: Vec::new(),
            group_size: group.len(),
            entries: Vec::new(),
            bindings: Vec::new(),
            origins: Vec::new(),
            unseen: Vec::new(),
            users_callees: FxHashSet::default(),
            modules: FxHashMap::default(),
            packages: FxHashMap::default(),
            ranges: FxHashMap::default(),
            scopes: Vec::new(),
            functions: Vec::new(),
            calls: Vec::with_capacity(size / 4),
            arguments: Vec::with_capacity(size / 2),
            word_lists: Vec::new(),
            rows: Vec::new(),
            taken: Vec::new(),
            uses: Vec::with_capacity(size / 4),
            demands: Vec::new(),

            widened_kinds: Vec::new(),
            unknown_parts: Vec::new(),
            patches: FxHashMap::default(),
            methods_of_language: FxHashMap::default(),
            current: 0,
            shared_builtins: FxHashMap::default(),
            instantiated: Default::default(),
            receivers: FxHashMap::default(),
            watches: Vec::with_capacity(size / 2),
        };
        model.load_group(group);
        model.solve();
        model
    }

    pub fn shape(&self, object: Object) -> Shape {
        self.shapes[object.index()].0
    }

    /// None for a summary object.
    pub fn maker(&self, object: Object) -> Option<u32> {
        (!object.is_summary()).then(|| self.shapes[object.index()].1)
    }

    pub fn function(&self, object: Object) -> Option<&Function> {
        match self.shape(object) {
            Shape::Function(index) => Some(&self.functions[index? as usize]),
            _ => None,
        }
    }

    /// None if it is no function. The summary of functions may hold methods.
    pub fn role(&self, object: Object) -> Option<Role> {
        let role = self.function(object).map_or(
            if object.is_summary() {
                Role::Method
            } else {
                Role::Plain
            },
            |it| it.site.role,
        );
        (self.solver.pool(object) == Some(Pool::Functions)).then_some(role)
    }

    pub fn points_to(&self, value: Value) -> impl Iterator<Item = Object> {
        value.into_iter().flat_map(|it| self.solver.points_to(it))
    }

    /// The same, with each summary object replaced by its members.
    pub fn sites_in(&self, node: Node) -> impl Iterator<Item = Object> {
        self.solver.points_to(node).flat_map(|it| {
            let members = self.solver.members(it);
            members
                .into_iter()
                .flatten()
                .copied()
                .chain(members.is_none().then_some(it))
        })
    }

    pub fn object(&mut self, shape: Shape) -> Object {
        self.shapes.push((shape, self.current));
        let is_primitive = matches!(shape, Shape::Builtin(Kind::String | Kind::RegExp));
        let object = self.solver.new_object(match shape {
            Shape::Function(_) => Sort::Pooled(Pool::Functions),
            Shape::Instance | Shape::Prototype => Sort::Pooled(Pool::Instances),
            Shape::Record => Sort::Pooled(Pool::Records),
            Shape::Language(
                _,
                Some(Row {
                    owner: Owner::Method(_),
                    ..
                }),
            ) => Sort::StockMethod,
            Shape::Language(..) | Shape::BuiltinPrototype(_) | Shape::Inherits => Sort::Stock,
            _ if is_primitive => Sort::Stock,
            Shape::Arguments(_) | Shape::Builtin(_) => Sort::Pooled(Pool::Containers),
            _ => Sort::Unique,
        });
        if is_primitive || matches!(shape, Shape::Methods(_)) {
            self.solver.seal(object);
        }

        object
    }

    pub fn value_of(&self, object: Object) -> Value {
        Some(self.solver.home(object))
    }

    pub fn new_value(&mut self, shape: Shape) -> Value {
        let object = self.object(shape);
        self.value_of(object)
    }

    /// A new node that holds an opaque object.
    pub fn opaque(&mut self, object: Object) -> Node {
        let node = self.solver.new_node();
        self.solver.add(node, object);
        self.origins.push(node);
        node
    }

    /// One object for all strings, all regular expressions, or all errors.
    pub fn shared(&mut self, kind: Kind) -> Object {
        if let Some(&object) = self.shared_builtins.get(&kind) {
            return object;
        }
        let object = self.container(kind, None);
        self.shared_builtins.insert(kind, object);
        object
    }

    /// A new value of the language's own that holds `contents`.
    pub fn container(&mut self, kind: Kind, contents: Value) -> Object {
        let object = self.object(Shape::Builtin(kind));
        let (key, contents) = if kind == Kind::Promise {
            (Key::SETTLED, self.awaited(contents))
        } else {
            (Key::ELEMENT, contents)
        };
        self.write(object, key, contents);
        // Entries, records and groups are not told from the whole, so it holds itself.
        if matches!(
            kind,
            Kind::Collection | Kind::Nest | Kind::Table | Kind::Error
        ) {
            self.write(object, Key::ELEMENT, self.value_of(object));
        }
        if kind == Kind::Table {
            let all = self.solver.read(object, Key::ELEMENT);
            self.solver.write(object, Key::COMPUTED, all);
        }
        if kind == Kind::Nest {
            self.write(object, Key::SETTLED, self.value_of(object));
        }
        object
    }

    pub fn list_of(&mut self, elements: Value) -> Value {
        let list = self.container(Kind::Array, elements);
        self.value_of(list)
    }

    /// Gives `function` a prototype and instances. Constructors each have theirs from the start.
    pub fn instantiate(&mut self, function: Object) {
        if function.is_summary() || !self.instantiated.insert(function) {
            return;
        }
        self.current = self.maker(function).unwrap_or(self.current);
        let (prototype, instance) = (self.object(Shape::Prototype), self.object(Shape::Instance));
        self.write(prototype, Key::CONSTRUCTOR, self.value_of(function));
        self.write(function, Key::PROTOTYPE, self.value_of(prototype));
        let prototypes = self.solver.read(function, Key::PROTOTYPE);
        self.solver.write(instance, Key::PARENT, prototypes);
        self.write(function, Key::INSTANCE, self.value_of(instance));
        self.write(function, Key::THIS, self.value_of(instance));
    }

    pub fn watch(&mut self, value: Value, watch: Watch) {
        if let Some(node) = value {
            self.solver
                .watch(node, Rule::Report(self.watches.len() as u32));
            self.watches.push(watch);
        }
    }

    pub fn copy(&mut self, from: Value, into: Node) {
        from.inspect(|&it| self.solver.copy(it, into));
    }

    /// A value that is one or the other.
    pub fn either(&mut self, first: Value, second: Value) -> Value {
        if first.is_none() || second.is_none() || first == second {
            return first.or(second);
        }
        let both = self.solver.new_node();
        self.copy(first, both);
        self.copy(second, both);
        Some(both)
    }

    /// Nothing else may be put into the node that this gives.
    pub fn load(&mut self, objects: Value, key: Key) -> Value {
        if let Some(only) = self
            .solver
            .resident(objects?)
            .filter(|it| !it.is_opaque() && !it.is_summary() && key != Key::ANY)
        {
            return Some(self.solver.read(only, key));
        }
        let into = self.solver.new_node();
        self.solver.watch(objects?, Rule::Load(key, into));
        Some(into)
    }

    pub fn load_named(&mut self, objects: Value, name: &str) -> Value {
        let key = self.names.key_of(name);
        self.load(objects, key)
    }

    /// `objects` and their property `key`.
    pub fn with_property(&mut self, objects: Value, key: Key) -> Value {
        let property = self.load(objects, key);
        self.either(objects, property)
    }

    /// `value`, and what it holds under `key` at any depth.
    pub fn flattened(&mut self, value: Value, key: Key) -> Node {
        let all = self.solver.new_node();
        self.copy(value, all);
        self.solver.watch(all, Rule::Load(key, all));
        all
    }

    pub fn awaited(&mut self, value: Value) -> Value {
        self.with_property(value, Key::SETTLED)
    }

    pub fn store(&mut self, objects: Value, key: Key, value: Value) {
        if let (Some(objects), Some(value)) = (objects, value) {
            self.solver.watch(objects, Rule::Store(key, value));
        }
    }

    pub fn write(&mut self, object: Object, key: Key, value: Value) {
        value.inspect(|&it| self.solver.write(object, key, it));
    }

    pub fn note(&mut self, value: Value, usage: Use<Key>, at: Place) {
        let matters = match usage {
            Use::Looked(Glance::Length, _) => self.purpose.minds_length,
            Use::Called(_) | Use::Write(_) => self.minds_members || self.purpose.minds_calls,
            _ => self.minds_members || !usage.is_about_members(),
        };
        self.uses.extend(
            value
                .filter(|_| matters)
                .map(|node| Used { node, usage, at }),
        );
    }

    /// A file that shares nothing else with this one may catch it, so a function that is thrown stays one.
    pub fn throw(&mut self, value: Value, at: Place) {
        self.copy(value, self.thrown);
        self.note(value, Use::Named(Reason::Untraced), at);
    }

    /// Anything may happen to `value`. Returns what may come back.
    pub fn lose(&mut self, value: Value, reason: Reason, at: Place) -> Value {
        self.members[at.member as usize]
            .loss
            .get_or_insert((reason, at));
        self.note(value, Use::Lost(reason), at);
        Some(self.opaque(Object::LOST))
    }
}
