//! Constructors that code outside the link can get at: a package's users, or a blind spot.

use std::collections::BTreeSet;
use std::iter;

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span};

use super::member::Place;
use super::model::Model;
use crate::log::Log;
use crate::reason::Reason;
use crate::semantic::findings::{ClassUse, FileId, Findings};
use crate::semantic::index::Index;
use crate::semantic::points_to::{Aspect, Edge, Graph, Key, Node, Object, Search, Use};
use crate::semantic::source::Source;

impl Model<'_> {
    /// Finds the constructors that a file exports or has as a property of that at any depth, and those of
    /// them that an entry point does.
    pub fn find_exported(&self, sources: &Graph, all: &mut [Findings]) {
        if !self.minds_members {
            return;
        }
        for (member, start) in self.constructors_of(sources, |_| true) {
            all[member as usize].classes.exported.push(start);
        }
        for (member, start) in self.constructors_of(sources, |it| self.files.is_entry_point(it)) {
            all[member as usize].classes.published.push(start);
        }
        for findings in all.iter_mut().filter(|_| self.purpose.keeps_public) {
            let published = findings.classes.published.clone();
            lose(&published, findings, Reason::Published, None);
        }
        if let Some(at) = self
            .blind_use()
            .filter(|it| (it.member as usize) < all.len())
        {
            all[at.member as usize].classes.blind_use = Some(at.span);
        }
    }

    /// The member and the start of each constructor that the chosen files expose, in order.
    fn constructors_of(
        &self,
        sources: &Graph,
        is_chosen: impl Fn(FileId) -> bool,
    ) -> BTreeSet<(u32, BytePos)> {
        let group = &self.members[..self.group_size];
        let exports = Vec::from_iter(
            group
                .iter()
                .filter(|it| is_chosen(it.file))
                .map(|it| (self.modules[&it.file].exports, ())),
        );
        let is_property: fn(Key) -> bool =
            |key| key.is_member() || matches!(key, Key::COPIED | Key::PARENT);
        let follows = |it| matches!(it, Edge::Copy | Edge::Wrapped | Edge::Merged);
        let held = self.contents(exports.iter().copied(), sources, follows, |object, ()| {
            (object != self.global).then_some(is_property)
        });
        let mut search = Search::new(self.solver.node_count());
        exports
            .into_iter()
            .chain(held)
            .for_each(|(node, ())| search.add(node, ()));
        let functions = iter::from_fn(|| search.step(sources, follows))
            .filter_map(|(node, ())| self.function(self.solver.resident(node)?));
        functions.filter_map(|it| self.constructor_at(it)).collect()
    }

    /// Where what comes out of a blind spot is inherited from, or run as a parent.
    fn blind_use(&self) -> Option<Place> {
        if self.unseen.is_empty() {
            return None;
        }
        let steps = self.derivations(Object::UNSEEN);
        let (count, mut search) = (
            self.solver.node_count(),
            Search::new(self.solver.node_count()),
        );
        let derived = Graph::new(
            count,
            steps.iter().map(|&(from, into)| (from, into, Edge::Copy)),
        );
        self.unseen.iter().for_each(|&it| search.add(it, ()));
        // So much gets into a mixed node that it says nothing.
        while search
            .step_to(&derived, |next, _| !self.solver.is_mixed(next))
            .is_some()
        {}
        let is_unseen = |it: Node| search.has_met(it);
        let instances = FxHashSet::from_iter(
            self.instantiated
                .iter()
                .filter_map(|&it| self.solver.read_so_far(it, Key::THIS)),
        );
        let runs = self.calls.iter().filter(|it| {
            it.is_borrowed
                && is_unseen(it.callee)
                && it.this.is_some_and(|it| instances.contains(&it))
        });
        let inherits = self
            .uses
            .iter()
            .filter(|it| it.usage == Use::Read(Some(Key::PROTOTYPE)) && is_unseen(it.node));
        runs.map(|it| it.at).chain(inherits.map(|it| it.at)).next()
    }
}

/// Where the file with these findings inherits from what a blind spot gives, if it does.
pub fn blind_use(findings: &Findings) -> Option<Span> {
    findings.classes.blind_use
}

/// Keeps each exported constructor, because of the [`blind_use`] at `span` in `file`.
pub fn hold_exports(findings: &mut Findings, file: FileId, span: Span) {
    let exported = findings.classes.exported.clone();
    lose(&exported, findings, Reason::BlindSpot, Some((file, span)));
}

/// Keeps every constructor of `index`, because a `file` that does not parse names it at `span`.
pub fn hold_classes(index: &Index, findings: &mut Findings, file: FileId, span: Span) {
    if let Some(notes) = &index.classes {
        lose(
            &notes.constructors,
            findings,
            Reason::BlindSpot,
            Some((file, span)),
        );
    }
}

fn lose(
    constructors: &[BytePos],
    findings: &mut Findings,
    reason: Reason,
    cause: Option<(FileId, Span)>,
) {
    let uses = &mut findings.classes.uses;
    uses.extend(constructors.iter().map(|&function| ClassUse {
        function,
        aspect: Aspect::Function,
        file: cause.map(|(file, _)| file),
        cause: cause.map_or_else(Span::default, |(_, span)| span),
        usage: Use::Lost(reason),
        is_withdrawn: false,
        is_beside_subclass: false,
    }));
    uses.sort_unstable();
}

/// The names of the new classes in `log` that a package's entry points expose.
pub fn published_names(source: Source<'_>, log: &Log) -> Vec<String> {
    let published = source.findings.map_or(&[][..], |it| &it.classes.published);
    let classes = log.classes.classes.iter();
    let classes = classes.filter(|it| published.binary_search(&it.constructor.lo).is_ok());
    let names = classes.map(|it| match &it.name {
        Some(name) => name.as_str(),
        // What it is assigned to.
        None => {
            let head = source.slice(Span::new(it.home.span.lo, it.constructor.lo));
            let mut words = head.split(|c: char| c.is_whitespace() || "=(".contains(c));
            words.rfind(|it| !it.is_empty()).unwrap_or_default()
        }
    });
    names.map(str::to_owned).collect()
}
