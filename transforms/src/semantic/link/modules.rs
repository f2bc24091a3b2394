//! What an import gives: the exports of files of the group or of dependencies, or something unknown.

use std::ops::Range;
use std::sync::Arc;

use super::files::{Certainty, Module, State, Targets};
use super::model::{Model, Shape};
use crate::known::names::{INHERITS_MODULES, UTIL_MODULES, library_of_package};
use crate::semantic::findings::FileId;
use crate::semantic::index::Index;
use crate::semantic::points_to::{Key, Node, Object, Value};

impl Model<'_> {
    pub fn load_group(&mut self, group: &[(FileId, Arc<Index>)]) {
        for (member, (file, index)) in (0..).zip(group) {
            self.current = member;
            self.add_module(
                *file,
                State::InGroup {
                    is_es_module: index.is_es_module,
                },
            );
        }
        for (file, index) in group {
            self.load_file(*file, Arc::clone(index), self.modules[file].object);
        }
    }

    fn add_module(&mut self, file: FileId, state: State) -> Module {
        let (object, exports) = (self.object(Shape::Record), self.new_value(Shape::Record));
        self.write(object, Key::EXPORTS, exports);
        let module = Module {
            object,
            exports: self.solver.read(object, Key::EXPORTS),
            state,
        };
        if state == State::Unread {
            self.solver.add(module.exports, Object::UNREAD);
            self.origins.push(module.exports);
        }
        self.modules.insert(file, module);
        module
    }

    fn module(&mut self, file: FileId) -> Module {
        self.modules
            .get(&file)
            .copied()
            .unwrap_or_else(|| self.add_module(file, State::Unread))
    }

    /// What the import with this index gives to the current member.
    pub fn imported(&mut self, import: usize, is_default: bool) -> Value {
        let member = &self.members[self.current as usize];
        let (Targets { files, certainty }, specifier) = (
            member.targets[import].clone(),
            member.index.imports[import].specifier.clone(),
        );
        // What is known of such a library is surer than what reading all of it would show.
        let is_known = INHERITS_MODULES.contains(&specifier)
            || (!self.purpose.proven_only && library_of_package(&specifier).is_some());
        let (mut all, mut is_es_module) = (None, files.len() == 1);
        for range in files.iter().filter(|_| !is_known) {
            let exports = match range.len() {
                1 => {
                    let module = self.module(range.start);
                    is_es_module &= module.state == State::InGroup { is_es_module: true };
                    module.exports
                }
                _ => {
                    is_es_module = false;
                    self.exports_of_all(range)
                }
            };
            all = self.either(all, Some(exports));
        }
        if all.is_none() || certainty != Certainty::Resolved || specifier.ends_with('*') {
            let known = self.packages.get(&specifier).copied();
            let package = known.unwrap_or_else(|| self.package(&specifier));
            self.packages.insert(specifier, package);
            let unseen = (certainty == Certainty::Unseen).then(|| self.opaque(Object::UNSEEN));
            self.unseen.extend(unseen);
            let unknown = self.either(Some(package), unseen);
            (all, is_es_module) = (self.either(all, unknown), false);
        }
        let default = if is_default {
            self.load_named(all, "default")
        } else {
            return all;
        };
        // The default export of CommonJS is all its exports.
        self.either(default, all.filter(|_| !is_es_module))
    }

    /// One node for all who import such a range, which keeps the work linear.
    fn exports_of_all(&mut self, files: &Range<FileId>) -> Node {
        if let Some(&known) = self.ranges.get(files) {
            return known;
        }
        let all = self.solver.new_node();
        for file in files.clone() {
            let exports = self.module(file).exports;
            self.solver.copy(exports, all);
        }
        self.ranges.insert(files.clone(), all);
        all
    }

    /// A module that is not read. A project may export Node's `inherits` as its own.
    fn package(&mut self, specifier: &str) -> Node {
        let node = self.opaque(Object::UNKNOWN);
        if self.minds_members
            && (INHERITS_MODULES.contains(specifier) || UTIL_MODULES.contains(specifier))
        {
            let mut exports = self.new_value(Shape::Inherits);
            if UTIL_MODULES.contains(specifier) {
                let (util, key) = (self.object(Shape::Storage), self.names.key_of("inherits"));
                self.write(util, key, exports);
                exports = self.value_of(util);
            }
            self.copy(exports, node);
        }
        node
    }
}
