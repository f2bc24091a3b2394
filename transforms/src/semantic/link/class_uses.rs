//! Follows each constructor, its prototype and its instances forwards, to all that is done with them.
//!
//! An arrow lacks a few things, so for it one use of each kind is enough. A class differs in many
//! ways, and some uses go away with the old form of a subclass, so here they are kept apart.

use std::cell::LazyCell;
use std::iter;
use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::BytePos;

use super::files::Certainty;
use super::member::Place;
use super::model::{Function, Model, Shape, Used};
use crate::known::names::MINDED_BY_CLASSES;
use crate::reason::Reason;
use crate::semantic::findings::{Answer, ClassUse, Findings};
use crate::semantic::index::{Trait, UTIL_INHERITS};
use crate::semantic::limits::{
    CLASS_USES, CLASS_USES_PER_CONSTRAINT, CLASS_VISITS, CLASS_VISITS_PER_NODE, PROTOTYPES,
};
use crate::semantic::points_to::{Aspect, Edge, Graph, Key, Node, Object, Reach, Search, Use, Way};

/// The uses by node, and the edges that lead to them.
struct Routes {
    graph: Graph,
    uses: Vec<Used>,
    /// By node, where its uses start.
    starts: Vec<u32>,
    /// The objects that inherit straight from what each node holds.
    children: FxHashMap<Node, Vec<Object>>,
    /// The names that matter to a class even if its file does not have them.
    minded_names: FxHashSet<Key>,
}

#[derive(Clone, Copy)]
struct Class<'a> {
    member: u32,
    start: BytePos,
    object: Object,
    /// All names in its file.
    own_names: &'a FxHashSet<Key>,
}

impl Model<'_> {
    pub fn find_class_uses(&self, sources: &Graph, all: &mut [Findings]) {
        if !self.minds_members {
            return;
        }
        let constructors = self
            .functions
            .iter()
            .filter_map(|it| Some((self.constructor_at(it)?, it.object)));
        let mut constructors = Vec::from_iter(constructors);
        constructors.sort_unstable();
        let (routes, mut search) = (
            LazyCell::new(|| self.routes(sources)),
            Search::new(self.solver.node_count()),
        );
        let most_visits = self.solver.node_count() * CLASS_VISITS_PER_NODE + CLASS_VISITS;
        for of_file in constructors.chunk_by(|((first, _), _), ((second, _), _)| first == second) {
            let ((member, _), _) = of_file[0];
            let own_names =
                FxHashSet::from_iter(self.members[member as usize].keys.iter().copied());
            let found = &mut all[member as usize].classes.uses;
            let most_uses =
                self.members[member as usize].index.size() * CLASS_USES_PER_CONSTRAINT + CLASS_USES;
            for &((_, start), object) in of_file {
                if found.len() > most_uses || search.visits() > most_visits {
                    found.push(ClassUse::untraced(start));
                    continue;
                }
                found.extend(self.uses_of_class(
                    &Class {
                        member,
                        start,
                        object,
                        own_names: &own_names,
                    },
                    &routes,
                    &mut search,
                ));
            }
            found.sort_unstable();
            found.dedup();
        }
        for (member, findings) in self.members.iter().zip(all) {
            let asked = member
                .index
                .classes
                .iter()
                .flat_map(|it| &it.asked)
                .cloned();
            findings.classes.answers = asked
                .zip(member.asked.iter().map(|&it| self.answer(it)))
                .collect();
        }
    }

    /// The member and the start of `function`, if it is a constructor that may become a class.
    pub fn constructor_at(&self, function: &Function) -> Option<(u32, BytePos)> {
        let (member, start) = (
            self.scope(function.scope).member,
            function.site.extent.span().lo,
        );
        let notes = self.members[..self.group_size]
            .get(member as usize)?
            .index
            .classes
            .as_ref()?;
        notes
            .constructors
            .binary_search(&start)
            .ok()
            .map(|_| (member, start))
    }

    fn uses_of_class(
        &self,
        class: &Class<'_>,
        routes: &Routes,
        search: &mut Search,
    ) -> Vec<ClassUse> {
        let Class {
            member,
            start,
            object,
            own_names,
        } = *class;
        let mut prototypes = Vec::from_iter(self.prototypes_of(object).take(PROTOTYPES + 1));
        if prototypes.len() > PROTOTYPES {
            return vec![ClassUse::untraced(start)];
        }
        prototypes.sort_unstable();
        prototypes.dedup();
        let (instances, is_shared) = self.heirs_of(&prototypes, routes, search);
        let nowhere = Place {
            member,
            span: Default::default(),
        };
        // `Child.prototype = new Parent()` shares what the constructor has set.
        let mut met = Vec::from_iter(is_shared.then_some((Aspect::Instances, Use::Shown, nowhere)));
        for (aspect, objects) in [
            (Aspect::Function, &[object][..]),
            (Aspect::Prototype, &prototypes),
            (Aspect::Instances, &instances),
        ] {
            let (mut kinds, is_function) = (FxHashSet::default(), aspect == Aspect::Function);
            let is_complete = self.each_use(
                objects,
                aspect,
                routes,
                search,
                |Used { usage, at, .. }| {
                    let is_needed = match usage {
                        Use::Read(Some(name)) | Use::Invoked(name) | Use::Write(Some(name))
                            if !is_function && !own_names.contains(&name) =>
                        {
                            routes.minded_names.contains(&name)
                        }
                        Use::Called(_) => is_function,
                        _ => true,
                    };
                    // A subclass may take its call of the parent away, and leave another's.
                    let may_go =
                        is_function && matches!(usage, Use::Called(Way::WithThis) | Use::OwnKeys);
                    if is_needed && (at.member == member || may_go || kinds.insert(usage)) {
                        let is_blind = may_go && self.guesses(at.member, member);
                        met.push((
                            aspect,
                            if is_blind {
                                Use::Lost(Reason::BlindSpot)
                            } else {
                                usage
                            },
                            at,
                        ));
                    }
                    // Nothing can take such a use away.
                    let is_final = matches!(usage, Use::Lost(_))
                        || (is_function
                            && usage == Use::Called(Way::Plainly)
                            && at.member != member);
                    if is_final {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                },
            );
            met.extend((!is_complete).then_some((aspect, Use::Lost(Reason::Untraced), nowhere)));
        }
        let makers = FxHashSet::from_iter(instances.iter().filter_map(|&it| self.maker(it)));

        let uses = met.into_iter().map(|(aspect, usage, at)| ClassUse {
            function: start,
            aspect,
            usage: usage.with_names(|it| self.names.name(it).into()),
            cause: at.span,
            is_withdrawn: false,
            is_beside_subclass: usage == Use::Called(Way::WithThis) && makers.contains(&at.member),
            file: (at.member != member && !at.span.is_dummy())
                .then(|| self.members[at.member as usize].file),
        });
        uses.collect()
    }

    fn routes(&self, sources: &Graph) -> Routes {
        let count = self.solver.node_count();
        let is_in_helper = |at: Place| {
            self.members[at.member as usize]
                .index
                .classes
                .as_ref()
                .is_some_and(|it| it.known_helpers.iter().any(|it| it.contains(at.span)))
        };
        let counts = |it: &&Used| {
            !matches!(
                it.usage,
                Use::Named(_) | Use::Demanded(_) | Use::Looked(..) | Use::PerhapsConstructed
            ) && !is_in_helper(it.at)
        };
        let mut uses = Vec::from_iter(self.uses.iter().filter(counts).copied());
        uses.sort_by_key(|it| it.node);
        let mut starts = vec![uses.len() as u32; count];
        uses.iter()
            .enumerate()
            .rev()
            .for_each(|(index, it)| starts[it.node.index()] = index as u32);
        // Only the nodes that lead to a use are worth a visit.
        let mut search = Search::new(count);
        let mut children = FxHashMap::<_, Vec<_>>::default();
        for child in self.solver.objects().filter(|it| !it.is_summary()) {
            self.solver
                .written(child, Key::PARENT)
                .for_each(|it| children.entry(it).or_default().push(child));
        }
        uses.iter()
            .map(|it| it.node)
            .chain(children.keys().copied())
            .for_each(|it| search.add(it, ()));
        search.finish(sources);
        Routes {
            graph: Graph::new(
                count,
                self.solver
                    .edges()
                    .filter(|&(_, into, _)| search.has_met(into)),
            ),
            uses,
            starts,
            children,
            minded_names: MINDED_BY_CLASSES
                .iter()
                .filter_map(|it| self.names.find(it))
                .collect(),
        }
    }

    /// Returns false if `objects` get further than can be followed. It stops once `found` breaks.
    fn each_use(
        &self,
        objects: &[Object],
        aspect: Aspect,
        routes: &Routes,
        search: &mut Search,
        mut found: impl FnMut(Used) -> ControlFlow<()>,
    ) -> bool {
        let closed = if aspect == Aspect::Function {
            Edge::Data
        } else {
            Edge::Wrapped
        };
        for (reach, is_far) in [(Reach::OneStep, true), (Reach::Direct, false)] {
            let reach = if self.purpose.proven_only {
                Reach::All
            } else {
                reach
            };
            search.restart();
            objects
                .iter()
                .for_each(|&it| search.add(self.solver.home(it), ()));
            let nodes =
                iter::from_fn(|| search.step_within(&routes.graph, reach, |it| it != closed));
            for (count, (node, ())) in nodes.enumerate() {
                if count == self.purpose.limits.class_search {
                    return false;
                }
                let uses = routes.uses[routes.starts[node.index()] as usize..]
                    .iter()
                    .take_while(|it| it.node == node);
                if uses
                    .filter(|it| is_followed_far(it.usage, aspect) == is_far)
                    .copied()
                    .try_for_each(&mut found)
                    .is_break()
                {
                    return true;
                }
            }
        }
        true
    }

    fn prototypes_of(&self, function: Object) -> impl Iterator<Item = Object> {
        let sources = self
            .solver
            .holders(function)
            .flat_map(|it| self.solver.written(it, Key::PROTOTYPE));
        sources
            .flat_map(|it| self.sites_in(it))
            .filter(|&it| self.solver.pool(it).is_some())
    }

    /// All that inherits from `prototypes`, and whether an instance is a prototype in turn.
    fn heirs_of(
        &self,
        prototypes: &[Object],
        routes: &Routes,
        search: &mut Search,
    ) -> (Vec<Object>, bool) {
        let (mut heirs, mut met, mut is_shared) = (Vec::new(), FxHashSet::default(), false);
        search.restart();
        prototypes
            .iter()
            .for_each(|&it| search.add(self.solver.home(it), ()));
        let reach = if self.purpose.proven_only {
            Reach::All
        } else {
            Reach::Unmixed
        };
        while let Some((node, ())) =
            search.step_within(&routes.graph, reach, |it| it != Edge::Wrapped)
        {
            let Some(children) = routes.children.get(&node) else {
                continue;
            };
            is_shared |= self
                .solver
                .points_to(node)
                .any(|it| met.contains(&it) && matches!(self.shape(it), Shape::Instance));
            for &child in children {
                // What is stored through a summary object is so for each of its members.
                let own = [child];
                let members = child
                    .owner()
                    .filter(|_| met.insert(child))
                    .and_then(|it| self.solver.members(it));
                for &heir in members.unwrap_or(&own).iter().filter(|&&it| met.insert(it)) {
                    heirs.push(heir);
                    search.add(self.solver.home(heir), ());
                }
            }
        }
        (heirs, is_shared)
    }

    /// Whether an import of `importer` that does not resolve is taken for `member`.
    fn guesses(&self, importer: u32, member: u32) -> bool {
        let (targets, file) = (
            &self.members[importer as usize].targets,
            self.members[member as usize].file,
        );
        targets.iter().any(|it| {
            it.certainty == Certainty::Guessed && it.files.iter().any(|it| it.contains(&file))
        })
    }

    /// What the imported value in `node` is to a class.
    fn answer(&self, node: Node) -> Answer {
        let has_parent = |it: Object| {
            self.prototypes_of(it)
                .any(|it| self.solver.written(it, Key::PARENT).next().is_some())
        };
        let traits = Vec::from_iter(self.sites_in(node).filter_map(|it| {
            match (self.shape(it), self.trait_of(it)) {
                (Shape::Inherits, _) => Some(Trait::Inherits(UTIL_INHERITS)),
                // As a class, one with a parent of its own would run that.
                (_, Trait::Empty | Trait::Quiet) if has_parent(it) => Some(Trait::Plain),
                (Shape::Function(_), found) => Some(found),
                (Shape::Language(..), _) => Some(Trait::ReturnsOther),
                _ => None,
            }
        }));
        let is_unread =
            self.solver.holds(node, Object::UNKNOWN) || self.solver.holds(node, Object::UNREAD);
        if traits.is_empty() && is_unread {
            Answer::Unreadable
        } else {
            Answer::Functions(traits)
        }
    }
}

/// Whether `usage` breaks nearly every class. Other uses tell few classes from their constructors.
fn is_followed_far(usage: Use<Key>, aspect: Aspect) -> bool {
    match (usage, aspect) {
        (Use::Lost(reason), _) => reason != Reason::Eval,
        (Use::Called(_), Aspect::Function)
        | (Use::ForIn, Aspect::Prototype | Aspect::Instances)
        | (Use::OwnKeys, Aspect::Prototype) => true,
        _ => false,
    }
}
