//! What is read from and written to each property, and what an object inherits.

use super::lists::END;
use super::{Event, Node, Object, Pool, Rule, Solver, Sort};
use crate::semantic::points_to::keys::Key;

#[derive(Clone, Copy)]
pub(super) struct Property {
    pub key: Key,
    /// The nodes that are stored in it.
    pub sources: u32,
    /// Once it is read, the node for all that this can give.
    pub read: Option<Node>,
}

impl Solver {
    /// The properties of `object` that are read, each with its node.
    pub fn reads(&self, object: Object) -> impl Iterator<Item = (Key, Node)> {
        self.properties_of(object)
            .filter_map(|it| Some((it.key, it.read?)))
    }

    /// Each node that is stored in `object` itself, with its key.
    pub fn writes(&self, object: Object) -> impl Iterator<Item = (Key, Node)> {
        self.properties_of(object).flat_map(|it| {
            self.sources
                .iter(it.sources)
                .map(move |node| (it.key, node))
        })
    }

    /// The same for one key.
    pub fn written(&self, object: Object, key: Key) -> impl Iterator<Item = Node> {
        let index = self.property_index.get(&(object, key));
        self.sources
            .iter(index.map_or(END, |&it| self.properties.0[it as usize].0.sources))
    }

    /// The node into which the property `key` is read, if it is.
    pub fn read_so_far(&self, object: Object, key: Key) -> Option<Node> {
        self.properties.0[*self.property_index.get(&(object, key))? as usize]
            .0
            .read
    }

    fn properties_of(&self, object: Object) -> impl Iterator<Item = Property> {
        self.properties
            .iter(self.objects[object.index()].properties)
    }

    /// The node for all that the property `key` of `object` can be.
    pub fn read(&mut self, object: Object, key: Key) -> Node {
        self.read_for_heir(object, key, 0)
    }

    pub(super) fn read_for_heir(&mut self, object: Object, key: Key, generations: u8) -> Node {
        let index = self.property(object, key);
        let property = self.properties.0[index].0;
        if let Some(node) = property.read {
            return node;
        }
        let node = self.new_node();
        self.properties.0[index].0.read = Some(node);
        self.copy_sources(property, node);
        self.each_overlapping(object, key, true, |it, other| it.copy_sources(other, node));
        if let Some(parents) = self.objects[object.index()].parents {
            self.inherit(parents, key, node, generations);
        }
        self.read_from_inbox(object, key, node);
        self.events.push(Event::Read(object, key, node));
        node
    }

    pub fn write(&mut self, object: Object, key: Key, value: Node) {
        if self.objects[object.index()].is_observed {
            self.events.push(Event::Written(object, key, value));
        }
        let is_kept = match object {
            Object::UNKNOWN => key > Key::LENGTH,
            _ if key.is_input() => self.pool(object) == Some(Pool::Functions),
            _ if key == Key::PROTOTYPE && self.sort(object) == Sort::Stock => false,
            _ => !object.is_opaque() && !self.objects[object.index()].is_sealed,
        };
        if !is_kept {
            return;
        }
        self.record(object.inbox().unwrap_or(object), key, value);
        self.write_to_summary(object, key, value);
        if matches!(key, Key::COPIED | Key::PARENT) {
            let receivers = self.read(object, Key::RECEIVERS);
            self.watch(value, Rule::Store(Key::RECEIVERS, receivers));
        }
    }

    /// Lets the reads of `object` itself see `value`.
    pub fn record(&mut self, object: Object, key: Key, value: Node) {
        self.record_source(object, key, value);
        if matches!(key, Key::COPIED | Key::PARENT) {
            let parents = self.parents_of(object);
            self.copy(value, parents);
        }
    }

    /// The same, without inheriting from it.
    pub(super) fn record_source(&mut self, object: Object, key: Key, value: Node) {
        let index = self.property(object, key);
        self.sources
            .push(&mut self.properties.0[index].0.sources, value);
        let feed = |it: &mut Self, property: Property| {
            property.read.inspect(|&node| it.copy(value, node));
        };
        feed(self, self.properties.0[index].0);
        self.each_overlapping(object, key, false, feed);
    }

    fn property(&mut self, object: Object, key: Key) -> usize {
        let data = &mut self.objects[object.index()];
        *self.property_index.entry((object, key)).or_insert_with(|| {
            data.has_wildcard |= key
                .wildcards()
                .is_some_and(|(reader, writer)| key == reader || key == writer);
            self.properties.push(
                &mut data.properties,
                Property {
                    key,
                    sources: END,
                    read: None,
                },
            );
            data.properties
        }) as usize
    }

    /// Whether it may be read or written by a computed key.
    pub fn has_computed_key(&self, object: Object) -> bool {
        self.objects[object.index()].has_wildcard
    }

    /// Calls `found` with the other properties that a read of `key` sees, or that see a write of it.
    fn each_overlapping(
        &mut self,
        object: Object,
        key: Key,
        is_read: bool,
        found: impl Fn(&mut Self, Property),
    ) {
        let Some((reader, writer)) = key
            .wildcards()
            .filter(|_| self.objects[object.index()].has_wildcard)
        else {
            return;
        };
        let (own, opposite) = if is_read {
            (reader, writer)
        } else {
            (writer, reader)
        };
        if key == writer && is_read && !key.is_input() {
            return;
        }
        let others = (key == own).then(|| key.kin()).into_iter().flatten();
        for other in others.chain([opposite]).filter(|&it| it != key) {
            if let Some(&index) = self.property_index.get(&(object, other)) {
                found(self, self.properties.0[index as usize].0);
            }
        }
    }

    fn copy_sources(&mut self, mut property: Property, into: Node) {
        while let Some(source) = self.sources.next(&mut property.sources) {
            self.copy(source, into);
        }
    }

    pub(super) fn parents_of(&mut self, object: Object) -> Node {
        if let Some(parents) = self.objects[object.index()].parents {
            return parents;
        }
        let parents = self.new_node();
        self.objects[object.index()].parents = Some(parents);
        for (key, node) in Vec::from_iter(self.reads(object)) {
            self.inherit(parents, key, node, 0);
        }
        parents
    }

    fn inherit(&mut self, parents: Node, key: Key, into: Node, generations: u8) {
        if key.is_inherited() {
            self.watch(parents, Rule::Inherit(key, into, generations));
        }
    }
}
