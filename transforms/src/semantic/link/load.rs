//! Puts the constraints of an index into the solver: those of a file once, and those of a helper
//! once for each call, with nodes of its own.

use std::rc::Rc;
use std::sync::Arc;

use super::call::{Call, CallId};
use super::member::Place;
use super::member::{Application, Member, Scope, ScopeId};
use super::model::Read;
use super::model::{Function, Model, Shape};
use crate::known::Kind;
use crate::semantic::findings::FileId;
use crate::semantic::index::{
    self, Access, Argument, Constraint, Extent, FIXED_NODES, Helper, Index, Property, Role, Site,
};
use crate::semantic::points_to::{Edge, Key, Node, Object, Rule, Use, Value};

impl Model<'_> {
    pub fn load_file(&mut self, file: FileId, index: Arc<Index>, module: Object) {
        let (body, member) = (index.body(), self.members.len() as u32);
        let keys = Vec::from_iter(body.names.iter().map(|it| self.names.key_of(it)));
        let constraints_of = |it: &Helper| {
            body.constraints[it.constraints.start as usize..it.constraints.end as usize].into()
        };
        let first_word_list = self.word_lists.len() as u32;
        self.word_lists.extend(
            body.word_lists
                .iter()
                .map(|list| list.iter().map(|&it| linked(&keys, it)).collect()),
        );
        self.members.push(Member {
            file,
            keys,
            first_word_list,
            scope: ScopeId(self.scopes.len() as u32),
            targets: (0..index.imports.len())
                .map(|it| self.files.targets(file, &index, it))
                .collect(),
            helpers: body
                .helpers
                .iter()
                .map(|it| (it.clone(), constraints_of(it)))
                .collect(),
            index: Arc::clone(&index),
            asked: Vec::new(),
            is_strict: body.is_strict,
            spells_prototype: body.spells_prototype,
            has_hooks: false,
            loss: None,
        });
        self.current = member;
        let [string, regexp] = [Kind::String, Kind::RegExp].map(|it| self.shared(it));
        let fixed: [_; FIXED_NODES as usize] = [
            self.value_of(self.global),
            self.value_of(module),
            Some(self.thrown),
            self.value_of(string),
            self.value_of(regexp),
            self.value_of(self.registry),
        ];
        let mut nodes = Vec::from(fixed);
        nodes.resize(body.node_count as usize, None);
        let scope = self.new_scope(Scope {
            member,
            depth: 0,
            application: None,
            nodes,
        });
        self.load_constraints(scope, &body.constraints);
        self.members[member as usize].asked =
            body.asked.iter().map(|&it| self.node(scope, it)).collect();
    }

    fn new_scope(&mut self, scope: Scope) -> ScopeId {
        self.scopes.push(scope);
        ScopeId(self.scopes.len() as u32 - 1)
    }

    pub fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0 as usize]
    }

    /// The object that takes the arguments of this call of `function`, and has its result.
    pub fn frame_for(&mut self, function: Object, id: CallId) -> Object {
        let Shape::Function(Some(index)) = self.shape(function) else {
            return function;
        };
        let (
            Function {
                site, scope: outer, ..
            },
            call,
        ) = (&self.functions[index as usize], &self.calls[id.index()]);
        let (Some(helper), outer, limits) = (site.helper, *outer, self.purpose.limits) else {
            return function;
        };
        // A helper that calls itself stays within its application.
        let around = std::iter::successors(self.scope(call.scope).application.as_ref(), |it| {
            self.scope(it.outer).application.as_ref()
        });
        if let Some(own) = around
            .into_iter()
            .find(|it| it.helper == helper && it.outer == outer)
        {
            return own.frame;
        }
        let depth = self.scope(call.scope).depth + 1;
        if depth > limits.helper_depth || usize::from(call.applications) >= limits.helpers_at_call {
            return function;
        }
        self.calls[id.index()].applications += 1;
        self.functions[index as usize].is_applied = true;
        let frame = self.object(Shape::Function(None));
        self.apply_helper(
            Application {
                helper,
                frame,
                outer,
            },
            depth,
        );
        frame
    }

    /// Loads the copy of a helper that all share who have none of their own.
    pub fn load_shared_copy(&mut self, function: Object) {
        let Shape::Function(Some(index)) = self.shape(function) else {
            return;
        };
        let Function {
            site,
            scope: outer,
            is_waiting,
            ..
        } = &mut self.functions[index as usize];
        if let (Some(helper), outer, true) = (site.helper, *outer, std::mem::take(is_waiting)) {
            self.apply_helper(
                Application {
                    helper,
                    frame: function,
                    outer,
                },
                self.scope(outer).depth,
            );
        }
    }

    /// A helper that no code of the group calls may be called by other code. Returns whether there was one.
    pub fn load_idle_helpers(&mut self) -> bool {
        let idle = Vec::from_iter(
            self.functions
                .iter()
                .filter(|it| it.is_waiting && !it.is_applied)
                .map(|it| it.object),
        );
        idle.iter().for_each(|&it| self.load_shared_copy(it));
        !idle.is_empty()
    }

    fn apply_helper(&mut self, application: Application, depth: usize) {
        let member = self.scope(application.outer).member;
        let (helper, constraints) =
            &self.members[member as usize].helpers[application.helper as usize];
        let (constraints, frame) = (Rc::clone(constraints), self.solver.home(application.frame));
        let nodes = vec![None; helper.variables.len() + helper.temporaries.len()];
        let scope = self.new_scope(Scope {
            member,
            depth,
            application: Some(application),
            nodes,
        });
        if let [Constraint::Enter { frame: own, .. }, body @ ..] = &*constraints {
            self.define_node(scope, *own, frame);
            let caller = std::mem::replace(&mut self.current, member);
            self.load_constraints(scope, body);
            self.current = caller;
        }
    }

    fn slot(&mut self, mut id: ScopeId, Node(number): Node) -> &mut Option<Node> {
        let index = loop {
            let scope = self.scope(id);
            let Some(application) = &scope.application else {
                break number;
            };
            let (
                Helper {
                    variables,
                    temporaries,
                    ..
                },
                _,
            ) = &self.members[scope.member as usize].helpers[application.helper as usize];
            match number {
                _ if variables.contains(&number) => break number - variables.start,
                _ if temporaries.contains(&number) => {
                    break number - temporaries.start + variables.len() as u32;
                }
                _ => id = application.outer,
            }
        };
        &mut self.scopes[id.0 as usize].nodes[index as usize]
    }

    fn node(&mut self, scope: ScopeId, own: Node) -> Node {
        let next = Node(self.solver.node_count() as u32);
        let node = *self.slot(scope, own).get_or_insert(next);
        if node == next {
            self.solver.new_node();
        }
        node
    }

    fn value(&mut self, scope: ScopeId, own: Value) -> Value {
        own.map(|it| self.node(scope, it))
    }

    /// `own` gets nothing but what `node` holds, and so can be that node.
    fn define_node(&mut self, scope: ScopeId, own: Node, node: Node) {
        let known = *self.slot(scope, own).get_or_insert(node);
        self.solver.copy(node, known);
    }

    fn key(&self, key: Key) -> Key {
        linked(&self.members[self.current as usize].keys, key)
    }

    fn property(&self, property: Property) -> Property {
        match property {
            Property::Exact(key) => Property::Exact(self.key(key)),
            Property::Among(list) => {
                Property::Among(self.members[self.current as usize].first_word_list + list)
            }
            other => other,
        }
    }

    fn place(&self, at: Extent) -> Place {
        Place {
            member: self.current,
            span: at.span(),
        }
    }

    fn load_constraints(&mut self, scope: ScopeId, constraints: &[Constraint]) {
        let (mut position, member) = (0, self.scope(scope).member);
        while let Some(constraint) = constraints.get(position) {
            self.current = member;
            self.load_constraint(scope, constraint);
            position += 1;
            if let Constraint::Allocate(_, Site::Function(site)) = constraint
                && let Some(helper) = site.helper
            {
                position += self.members[member as usize].helpers[helper as usize]
                    .1
                    .len();
            }
        }
    }

    fn load_constraint(&mut self, scope: ScopeId, constraint: &Constraint) {
        let (own, node) = match *constraint {
            Constraint::Allocate(home, site) => (home, self.allocate(scope, site)),
            Constraint::Enter { function, frame } => (frame, self.value(scope, Some(function))),
            Constraint::Load { objects, key, into } => {
                let objects = self.node(scope, objects);
                (into, self.load(Some(objects), self.key(key)))
            }
            Constraint::LoadData { objects, key, into } => {
                let objects = self.node(scope, objects);
                let (Some(all), into) = (
                    self.load(Some(objects), self.key(key)),
                    self.node(scope, into),
                ) else {
                    return;
                };
                self.solver.connect(all, into, Edge::Copy);
                return self.solver.watch(all, Rule::CopyOwn(into));
            }
            Constraint::Import {
                import,
                is_default,
                into,
            } => (into, self.imported(import as usize, is_default)),
            Constraint::Unknown(into) => (into, Some(self.opaque(Object::UNKNOWN))),
            Constraint::Lost(into) => (into, Some(self.opaque(Object::LOST))),
            Constraint::Copy { from, into } => {
                let (from, into) = (self.node(scope, from), self.node(scope, into));
                return self.solver.copy(from, into);
            }
            Constraint::CopyData { from, into } => {
                let (from, into) = (self.node(scope, from), self.node(scope, into));
                return self.solver.copy_by(from, into, Edge::Data);
            }
            Constraint::Store {
                objects,
                key,
                value,
            } => {
                let (objects, value) = (self.node(scope, objects), self.node(scope, value));
                return self.store(Some(objects), self.key(key), Some(value));
            }
            Constraint::Access {
                objects,
                property,
                access,
                at,
            } => {
                let access = match access {
                    Access::Read(it) => Access::Read(self.node(scope, it)),
                    Access::Write(it) => Access::Write(self.value(scope, it)),
                    Access::Copy(it) => Access::Copy(self.node(scope, it)),
                    Access::Test => Access::Test,
                    Access::DefineGetter(it) => Access::DefineGetter(self.node(scope, it)),
                    Access::DefineSetter(it) => Access::DefineSetter(self.node(scope, it)),
                };
                let objects = self.node(scope, objects);
                return self.access(
                    Some(objects),
                    self.property(property),
                    access,
                    self.place(at),
                );
            }
            Constraint::Taken {
                objects,
                key,
                value,
                at,
            } => {
                let (objects, value) = (self.node(scope, objects), self.node(scope, value));
                let (key, at) = (self.key(key), self.place(at));
                return self.taken.push(Read {
                    objects,
                    key,
                    value,
                    at,
                });
            }
            Constraint::Call(ref call) => return self.load_call(scope, call),
            Constraint::Use(used, usage, at) => {
                let (used, at) = (self.node(scope, used), self.place(at));
                if let Use::Lost(reason) = usage {
                    self.members[at.member as usize]
                        .loss
                        .get_or_insert((reason, at));
                }
                return self.note(Some(used), usage.with_names(|it| self.key(it)), at);
            }
        };
        node.inspect(|&it| self.define_node(scope, own, it));
    }

    fn allocate(&mut self, scope: ScopeId, site: Site) -> Value {
        let object = match site {
            Site::Record => self.object(Shape::Record),
            Site::Prototype => self.object(Shape::Prototype),
            Site::Container(kind) => self.container(kind, None),
            Site::Arguments(frame) => {
                let frame = self.node(scope, frame);
                self.object(Shape::Arguments(frame))
            }
            Site::Function(site) => {
                let (index, is_waiting) = (self.functions.len(), site.helper.is_some());
                self.functions.push(Function {
                    object: Object::UNKNOWN,
                    site,
                    scope,
                    is_waiting,
                    is_applied: false,
                });
                let object = self.object(Shape::Function(Some(index as u32)));
                self.functions[index].object = object;
                if site.role == Role::Constructor {
                    self.instantiate(object);
                }
                object
            }
        };
        if matches!(site, Site::Arguments(_))
            || matches!(site, Site::Function(it) if it.helper.is_some())
        {
            self.solver.observe(object);
        }
        self.value_of(object)
    }

    fn load_call(&mut self, scope: ScopeId, call: &index::Call) {
        let start = self.arguments.len();
        for argument in &call.arguments {
            let value = self.value(scope, argument.value);
            self.arguments.push(Argument {
                value,
                property: self.property(argument.property),
                ..*argument
            });
        }
        let middle = self.arguments.len();
        for &forwarded in &call.forwarded {
            let value = self.value(scope, forwarded);
            self.arguments.push(value.into());
        }
        for &(node, usage) in &call.demands {
            let node = self.node(scope, node);
            self.demands.push((
                CallId(self.calls.len() as u32),
                node,
                usage.with_names(|it| self.key(it)),
            ));
        }
        let first_row = self.rows.len() as u32;
        self.rows.extend(&call.rows);
        let (callee, result) = (self.node(scope, call.callee), self.node(scope, call.result));
        let made = Call {
            this: self.value(scope, call.this),
            listed: start as u32..middle as u32,
            forwarded: middle as u32..self.arguments.len() as u32,
            rest: self.value(scope, call.rest),
            form: call.form,
            is_void: call.is_void,
            is_of_library: call.rows.iter().any(|it| !it.row().object.is_empty()),
            method: call.method.map(|it| self.property(it)),
            borrowed: call.borrowed.map(|it| self.key(it)),
            rows: first_row..self.rows.len() as u32,
            ..Call::new(callee, result, scope, self.place(call.at))
        };
        self.call(made);
    }
}

/// The link's key for that of a file whose names have `keys`.
fn linked(keys: &[Key], key: Key) -> Key {
    key.index().map_or(key, |it| keys[it])
}
