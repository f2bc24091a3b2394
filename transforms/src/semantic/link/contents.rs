//! What a value holds, at any depth. Some uses reach all of that: `route({ views: [View] })` hands over `View`.

use rustc_hash::FxHashSet;

use super::member::Place;
use super::model::{Model, Shape, Used};
use crate::known::Kind;
use crate::known::names::is_module_of_node;
use crate::reason::Reason;
use crate::semantic::index::Import;
use crate::semantic::points_to::{Edge, Glance, Graph, Key, Node, Object, Search, Use};

impl Model<'_> {
    /// The nodes that are stored in the objects which get to `roots`, and in those which get to these,
    /// under the keys that `opens` allows. Each comes with the tag of a root that leads to it.
    pub fn contents<T: Copy>(
        &self,
        roots: impl IntoIterator<Item = (Node, T)>,
        sources: &Graph,
        follows: impl Fn(Edge) -> bool + Copy,
        opens: impl Fn(Object, T) -> Option<fn(Key) -> bool>,
    ) -> Vec<(Node, T)> {
        let (mut found, mut search, mut inboxes) = (
            Vec::new(),
            Search::new(self.solver.node_count()),
            Vec::new(),
        );
        roots
            .into_iter()
            .for_each(|(node, tag)| search.add(node, tag));
        while let Some((node, tag)) = search.step(sources, follows) {
            let Some((object, is_held)) = self
                .solver
                .resident(node)
                .and_then(|it| Some((it, opens(it, tag)?)))
                .filter(|(it, _)| !it.is_summary())
            else {
                continue;
            };
            let inbox = self
                .solver
                .summary_of(object)
                .and_then(Object::inbox)
                .filter(|it| self.purpose.proven_only && !inboxes.contains(it));
            inboxes.extend(inbox);
            for (_, held) in inbox
                .into_iter()
                .chain([object])
                .flat_map(|it| self.solver.writes(it))
                .filter(|&(key, _)| is_held(key))
            {
                search.add(held, tag);
                found.push((held, tag));
            }
        }
        found
    }

    /// The objects that code can get at from `roots`.
    pub fn reachable_from(&self, roots: impl IntoIterator<Item = Node>) -> FxHashSet<Object> {
        let (mut reached, mut pending) = (FxHashSet::default(), Vec::from_iter(roots));
        while let Some(node) = pending.pop() {
            for object in self
                .solver
                .points_to(node)
                .filter(|&it| !it.is_opaque() && it != self.global)
            {
                let own = [object];
                let new = self
                    .solver
                    .members(object)
                    .unwrap_or(&own)
                    .iter()
                    .copied()
                    .chain(self.solver.holders(object));
                if reached.contains(&object) {
                    continue;
                }
                for holder in new.filter(|&it| reached.insert(it)) {
                    pending.extend(
                        self.solver
                            .writes(holder)
                            .filter(|&(key, _)| !key.is_input() && key != Key::RECEIVERS)
                            .map(|(_, node)| node),
                    );
                }
            }
        }
        reached
    }

    /// Opens records and lists. An instance refers to much that is not in it.
    pub fn opens_data(&self, object: Object) -> Option<fn(Key) -> bool> {
        let is_data = matches!(
            self.shape(object),
            Shape::Record | Shape::Arguments(_) | Shape::Builtin(_)
        ) && self.solver.pool(object).is_some();
        is_data.then_some(|key| key.is_member() || matches!(key, Key::SETTLED | Key::COPIED))
    }

    /// Opens all that code can get at.
    pub fn opens_all(&self, object: Object) -> Option<fn(Key) -> bool> {
        (object != self.global).then_some(|key| !key.is_input() && key != Key::RECEIVERS)
    }

    /// Adds the uses of what the used values hold.
    pub fn note_contents(&mut self, sources: &Graph) {
        // A module's exports are out of its hands anyway.
        let exports = FxHashSet::from_iter(
            self.modules
                .values()
                .flat_map(|it| self.solver.points_to(it.exports)),
        );
        self.spread_inward(
            sources,
            |it| matches!(it, Use::Looked(Glance::Text, _)),
            |model, object, _| {
                let is_list = matches!(
                    model.shape(object),
                    Shape::Builtin(Kind::Any | Kind::Array | Kind::Nest | Kind::Table)
                );
                is_list.then_some(|key| matches!(key, Key::ELEMENT | Key::COMPUTED))
            },
        );
        self.spread_inward(
            sources,
            |it| it == Use::Lost(Reason::Untraced),
            |model, object, _| model.opens_all(object),
        );
        // Beyond its own file, what `eval` gets at counts as handed to code that is not read.
        self.spread_inward(
            sources,
            |it| matches!(it, Use::Lost(reason) if reason != Reason::Untraced),
            |model, object, at| {
                model
                    .opens_all(object)
                    .filter(|_| model.maker(object).is_none_or(|it| it == at.member))
            },
        );
        self.spread_inward(
            sources,
            |it| it == Use::Shown,
            |model, object, _| {
                (model.role(object).is_none() && object != model.global).then_some(Key::is_member)
            },
        );
        self.spread_inward(
            sources,
            |it| it == Use::Escapes,
            |model, object, _| {
                if model.purpose.proven_only {
                    model.opens_all(object)
                } else {
                    model
                        .opens_data(object)
                        .filter(|_| !exports.contains(&object))
                }
            },
        );
    }

    fn spread_inward(
        &mut self,
        sources: &Graph,
        reaches: impl Fn(Use<Key>) -> bool,
        opens: impl Fn(&Self, Object, Place) -> Option<fn(Key) -> bool>,
    ) {
        let roots = Vec::from_iter(
            self.uses
                .iter()
                .filter(|it| reaches(it.usage))
                .map(|it| (it.node, (it.usage, it.at))),
        );
        let Some(&(_, (usage, _))) = roots.first() else {
            return;
        };
        let is_sure = self.purpose.proven_only || matches!(usage, Use::Lost(_));
        let follows =
            |it| matches!(it, Edge::Copy | Edge::Data) || (is_sure && it != Edge::Wrapped);
        let held = self.contents(roots, sources, follows, |object, (_, at)| {
            opens(self, object, at)
        });
        self.uses.extend(
            held.into_iter()
                .map(|(node, (usage, at))| Used { node, usage, at }),
        );
    }

    /// Whether a function that may change could be among what `value` holds. `without` are objects known to hold none.
    pub fn carries_candidate(&self, value: Node, without: &mut FxHashSet<Object>) -> bool {
        let (mut pending, mut opened) = (vec![value], FxHashSet::default());
        while let Some(node) = pending.pop() {
            for object in self
                .solver
                .points_to(node)
                .filter(|it| self.solver.pool(*it).is_some() && !without.contains(it))
            {
                if !opened.insert(object) {
                    continue;
                }
                if self.is_candidate(object) || self.solver.summary_of(object).is_some() {
                    return true;
                }
                let held = self.solver.writes(object);
                pending.extend(
                    held.filter(|&(key, _)| !key.is_input() && key != Key::RECEIVERS)
                        .map(|(_, node)| node),
                );
            }
        }
        without.extend(opened);
        false
    }

    fn is_candidate(&self, object: Object) -> bool {
        self.function(object).is_some_and(|it| {
            it.site.is_candidate && (self.scope(it.scope).member as usize) < self.group_size
        })
    }

    /// Whether the group's one file exports a candidate, or hands one to anything that may be the project's.
    pub fn lets_candidate_out(&self) -> bool {
        let member = &self.members[0];
        let is_own = |it: &Import| !is_module_of_node(&it.specifier);
        let mut ways_out = vec![self.modules[&member.file].exports];
        ways_out.extend(
            [self.global, self.registry]
                .into_iter()
                .flat_map(|it| self.solver.writes(it))
                .map(|(_, node)| node),
        );
        if !member.index.globals.is_empty()
            || member.index.has_exports
            || member.index.imports.iter().any(is_own)
        {
            ways_out.extend(
                self.handovers_to(Object::UNKNOWN)
                    .into_iter()
                    .map(|(_, value)| value),
            );
        }
        let mut without = FxHashSet::default();
        ways_out
            .into_iter()
            .any(|it| self.carries_candidate(it, &mut without))
    }

    /// The values that are stored in what `opaque` stands for.
    pub fn stored_in(&self, opaque: Object) -> impl Iterator<Item = (Node, Key, Node)> {
        let all = self.solver.stores().iter().copied();
        all.filter(move |&(holder, ..)| self.solver.holds(holder, opaque))
    }
}
