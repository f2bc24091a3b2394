//! The summaries of a group of files, and of the dependencies that it needs, in one solver.

mod dependencies;
mod objections;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{BytePos, Span};

use super::{FileId, Files, Import};
use crate::semantic::flow::edges::Edge;
use crate::semantic::flow::keys::{Key, Names};
use crate::semantic::flow::model::Need;
use crate::semantic::flow::solver::{Attempt, Cell, Event, Object, Overflow, Pool, Rule, Solver};
use crate::semantic::flow::summary::{Seed, Summary};

/// In a coarse attempt, how many objects of each kind a cell has room for. A function that finds none
/// is still traced to the sinks that the cell leads to, but calls do not get to it from there.
const ROOM: u8 = 3;
/// A class is told from its constructor by what is read from it, so it must get to those reads.
const ROOM_FOR_CLASSES: u8 = 32;

/// A file that is imported.
struct Module {
    exports: Cell,
    /// Until it is read, this object stands for all that it exports, and takes what it is given.
    unread: Option<Object>,
}

#[derive(Clone, Copy)]
struct Function {
    object: Object,
    /// Its place in `Joined::members`.
    member: usize,
    start: Option<BytePos>,
}

pub(super) struct Joined {
    solver: Solver,
    names: Names,
    proven_only: bool,
    global: Object,
    /// The files of the group, and then the dependencies that were read.
    members: Vec<(FileId, Arc<Summary>)>,
    /// The cell of the first node of each.
    first_cells: Vec<u32>,
    /// Node's `util.inherits`, which a project may export as its own.
    inherits: Object,
    /// For classes: the names under which scripts put functions into what is not read. There a
    /// placeholder does not stand for itself, so that `$.fn.tab` is not `$.fn.tooltip`.
    plugin_names: FxHashSet<Key>,
    group_size: usize,
    modules: FxHashMap<FileId, Module>,
    /// The files that are imported and not read, in the order in which they were met.
    unread: Vec<FileId>,
    placeholders: FxHashSet<Object>,
    /// In the order of their objects.
    functions: Vec<Function>,
    /// For each object that is a function.
    is_hoped_for: FxHashMap<Object, bool>,
    sinks: Vec<(Need, Cell, FileId, Span)>,
    /// Under `proven_only`: each store's objects, key and value.
    stores: Vec<(Cell, Key, Cell)>,
}

impl Joined {
    pub fn solve(
        group: &[(FileId, Arc<Summary>)],
        files: &impl Files,
        proven_only: bool,
        attempt: Attempt,
    ) -> Self {
        let size = group.iter().map(|it| it.1.edges.len() / 2).sum();
        let has_classes = group.iter().any(|it| it.1.has_classes());
        let room = if has_classes && attempt == Attempt::Exact {
            ROOM_FOR_CLASSES
        } else {
            ROOM
        };
        let mut solver = Solver::new(attempt, room, size);
        // Code outside the project may call what it gets, but is taken not to replace its properties.
        solver.keeps_names_of_lost = true;
        let mut joined = Self {
            plugin_names: FxHashSet::default(),
            global: if proven_only {
                Object::UNKNOWN
            } else {
                solver.new_object(Overflow::Never)
            },
            inherits: solver.new_object(Overflow::Never),
            first_cells: Vec::new(),
            solver,
            names: Names::default(),
            proven_only,
            members: Vec::new(),
            group_size: group.len(),
            modules: FxHashMap::default(),
            unread: Vec::new(),
            placeholders: FxHashSet::default(),
            functions: Vec::new(),
            is_hoped_for: FxHashMap::default(),
            sinks: Vec::new(),
            stores: Vec::new(),
        };
        for (file, _) in group {
            let (exports, unread) = (joined.solver.new_cell(), None);
            joined.modules.insert(*file, Module { exports, unread });
        }
        group
            .iter()
            .cloned()
            .for_each(|(file, summary)| joined.add(file, summary, files));
        joined.stand_in_for_globals(group);
        joined.run();
        while joined.read_needed_dependencies(files) {
            joined.run();
        }
        if proven_only {
            joined.lose_what_was_not_followed();
        }
        joined
    }

    pub fn is_exhausted(&self) -> bool {
        self.solver.is_exhausted()
    }

    fn run(&mut self) {
        while let Some(event) = self.solver.next_event() {
            match event {
                Event::Read(object, field)
                    if self.placeholders.contains(&object)
                        && !self.plugin_names.contains(&field.key)
                        && (field.key.is_inherited()
                            || matches!(field.key, Key::RESULT | Key::PROTOTYPE)) =>
                {
                    self.solver.add(field.cell, object);
                }
                // What it gives to a callback is part of it too.
                Event::Written(placeholder, key, value) if key.position().is_some() => {
                    self.solver
                        .store(value, Key::SPREAD, self.solver.cell_of(placeholder));
                }
                _ => {}
            }
        }
    }

    /// An object that stands for all the parts of something that is not read.
    fn new_placeholder(&mut self) -> Object {
        let placeholder = self.solver.new_object(Overflow::Stop(Pool::Instances));
        self.placeholders.insert(placeholder);
        placeholder
    }

    /// One script may add to a global that none sets, such as `jQuery`, for another to find.
    fn stand_in_for_globals(&mut self, group: &[(FileId, Arc<Summary>)]) {
        let scripts = group
            .iter()
            .filter(|it| it.1.has_classes() && !it.1.has_exports());
        for name in scripts.flat_map(|it| it.1.plugin_names()) {
            self.plugin_names.insert(self.names.key_of(name));
        }
        let globals = group.iter().flat_map(|it| it.1.globals());
        let mut set = FxHashSet::from_iter(globals.filter(|it| it.1).map(|it| it.0));
        for name in group.iter().flat_map(|it| it.1.extended_globals()) {
            if set.insert(name) {
                let (key, placeholder) = (self.names.key_of(name), self.new_placeholder());
                self.solver
                    .write(self.global, key, self.solver.cell_of(placeholder));
                if let Some(other) = match name {
                    "$" => Some("jQuery"),
                    "jQuery" => Some("$"),
                    _ => None,
                } {
                    let key = self.names.key_of(other);
                    self.solver
                        .write(self.global, key, self.solver.cell_of(placeholder));
                }
            }
        }
    }

    fn add(&mut self, file: FileId, summary: Arc<Summary>, files: &impl Files) {
        let first = self.solver.cell_count() as u32;
        (0..summary.node_count).for_each(|_| _ = self.solver.new_cell());
        let cell = |node| Cell(first + node);
        for &(node, seed) in &summary.seeds {
            self.plant(cell(node), seed, file, &summary, files);
        }
        let keys = Vec::from_iter(summary.names.iter().map(|it| self.names.key_of(it)));
        let is_coarse = self.solver.attempt == Attempt::Coarse;
        let key = |key: Key| match key {
            Key::ANY | Key::COMPUTED if is_coarse => Key::ELEMENT,
            _ => key.index().map_or(key, |it| keys[it]),
        };
        for edge in summary.edges.iter() {
            match edge {
                Edge::Copy(from, into) => self.solver.copy(cell(from), cell(into)),
                Edge::Load(objects, name, into) => {
                    self.solver.load_into(cell(objects), key(name), cell(into))
                }
                Edge::Store(objects, name, value) => {
                    self.solver.store(cell(objects), key(name), cell(value));
                    self.stores.extend(
                        self.proven_only
                            .then(|| (cell(objects), key(name), cell(value))),
                    );
                }
            }
        }
        self.solver.allow(summary.edges.len());
        summary
            .lost
            .iter()
            .for_each(|&it| self.solver.watch(cell(it), Rule::Lose));
        self.sinks.extend(
            summary
                .sinks
                .iter()
                .map(|&(node, need, cause)| (need, cell(node), file, cause)),
        );
        self.first_cells.push(first);
        self.members.push((file, summary));
    }

    fn plant(
        &mut self,
        cell: Cell,
        seed: Seed,
        file: FileId,
        summary: &Summary,
        files: &impl Files,
    ) {
        let object = match seed {
            Seed::Import(index) => {
                if self.import(cell, file, &summary.imports[index as usize], files)
                    || !self.proven_only
                {
                    return;
                }
                Object::UNKNOWN
            }
            Seed::Unknown if !self.proven_only => return,
            Seed::Unknown => Object::UNKNOWN,
            Seed::Global => self.global,
            _ if self.proven_only && !matches!(seed, Seed::Merged(_)) => {
                self.solver.new_object(Overflow::Lose)
            }
            Seed::Function(_) => self.solver.new_object(Overflow::Stop(Pool::Functions)),
            Seed::Instance => self.solver.new_object(Overflow::Stop(Pool::Instances)),
            Seed::Module | Seed::Object => self.solver.new_object(Overflow::Stop(Pool::Data)),
            Seed::Merged(start) => {
                return self.note_function(
                    self.functions[self.functions.len() - 1].object,
                    Some(start),
                    summary,
                );
            }
        };
        self.solver.copy(self.solver.cell_of(object), cell);
        match seed {
            Seed::Function(start) => self.note_function(object, start, summary),
            Seed::Module => {
                let (own, exports) = (
                    self.solver.read(object, Key::EXPORTS),
                    self.exports_of(file),
                );
                self.solver.copy(own, exports);
                if self.proven_only {
                    // Code outside the project may import it too.
                    self.solver.watch(cell, Rule::Lose);
                }
            }
            _ => {}
        }
    }

    /// Puts the exports of what `import` loads into `cell`. Returns whether that is surely all.
    fn import(
        &mut self,
        cell: Cell,
        importer: FileId,
        import: &Import,
        files: &impl Files,
    ) -> bool {
        self.offer_inherits(cell, &import.specifier);
        let targets = files.resolve(importer, import);
        // What that package does is known, and a class does it in its place.
        if targets.is_empty() || import.specifier == "inherits" {
            return false;
        }
        for target in targets {
            let exports = self.exports_of(target);
            self.solver.copy(exports, cell);
        }
        !import.specifier.ends_with('*')
    }

    fn offer_inherits(&mut self, exports: Cell, specifier: &str) {
        let inherits = self.solver.cell_of(self.inherits);
        match specifier {
            "inherits" => self.solver.copy(inherits, exports),
            "util" | "node:util" => {
                let util = self.solver.new_object(Overflow::Stop(Pool::Data));
                self.solver
                    .write(util, self.names.key_of("inherits"), inherits);
                self.solver.add(exports, util);
            }
            _ => {}
        }
    }

    fn note_function(&mut self, object: Object, start: Option<BytePos>, summary: &Summary) {
        let member = self.members.len();
        let is_hope = |start| {
            summary
                .hopes
                .binary_search_by_key(&start, |it| it.0)
                .is_ok()
        };
        *self.is_hoped_for.entry(object).or_default() |=
            member < self.group_size && start.is_some_and(is_hope);
        self.functions.push(Function {
            object,
            member,
            start,
        });
    }

    fn exports_of(&mut self, file: FileId) -> Cell {
        if let Some(module) = self.modules.get(&file) {
            return module.exports;
        }
        let (exports, placeholder) = (self.solver.new_cell(), self.new_placeholder());
        self.solver.add(exports, placeholder);
        // In a coarse attempt it would take the room of other objects in every callback.
        if self.solver.attempt == Attempt::Exact {
            self.solver.observe(placeholder);
        }
        self.unread.push(file);
        let unread = Some(placeholder);
        self.modules.insert(file, Module { exports, unread });
        exports
    }

    /// A module that was not read, and a callee or object that was not found, may do anything.
    fn lose_what_was_not_followed(&mut self) {
        let unread = Vec::from_iter(
            self.modules
                .values()
                .filter(|it| it.unread.is_some())
                .map(|it| it.exports),
        );
        unread
            .into_iter()
            .for_each(|it| self.solver.add(it, Object::UNKNOWN));
        self.run();
        for (objects, key, value) in std::mem::take(&mut self.stores) {
            let takes_it = |it| match key.is_input() {
                true => self.is_hoped_for.contains_key(&it),
                false => !self.placeholders.contains(&it),
            };
            if !self.solver.members(objects).any(takes_it) {
                self.solver.watch(value, Rule::Lose);
            }
        }
        self.run();
    }
}
