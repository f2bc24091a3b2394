//! The properties of objects: what is read from and written to each, and what becomes of that when
//! an object inherits, is merged or is lost.

use super::lists::END;
use super::{Cell, Event, Field, Object, Pool, Property, Rule, Solver};
use crate::semantic::flow::keys::Key;

impl Solver {
    /// The properties of `object` that are read.
    pub fn reads(&self, object: Object) -> impl Iterator<Item = Field> {
        self.properties_of(object).filter_map(|it| it.read)
    }

    /// Each cell that is stored in `object` itself, with its key.
    pub fn writes(&self, object: Object) -> impl Iterator<Item = (Key, Cell)> {
        (self.properties_of(object)).flat_map(|it| {
            self.sources
                .iter(it.sources)
                .map(move |cell| (it.key, cell))
        })
    }

    /// The same for one key.
    pub fn written(&self, object: Object, key: Key) -> impl Iterator<Item = Cell> {
        let is_merged = self.stands_as(object) != object;
        let index = self
            .property_index
            .get(&(object, key))
            .filter(|_| !is_merged);
        (self.sources).iter(index.map_or(END, |&it| self.properties.0[it as usize].0.sources))
    }

    fn properties_of(&self, object: Object) -> impl Iterator<Item = Property> {
        (self.properties).iter(self.objects[object.0 as usize].properties)
    }

    /// The cell for all that the property `key` of `object` can be.
    pub fn read(&mut self, object: Object, key: Key) -> Cell {
        let object = self.stands_as(object);
        let index = self.property(object, key);
        let property = self.properties.0[index].0;
        if let Some(field) = property.read {
            return field.cell;
        }
        let cell = self.new_cell();
        let field = Field { key, cell };
        self.properties.0[index].0.read = Some(field);
        self.copy_sources(property, cell);
        self.each_overlapping(object, key, true, |it, other| it.copy_sources(other, cell));

        let data = &self.objects[object.0 as usize];
        let (parents, is_lost) = (data.parents, data.is_lost);
        parents.inspect(|&it| self.inherit(it, field));
        if is_lost {
            self.read_of_lost(field);
        }
        self.events.push(Event::Read(object, field));
        cell
    }

    pub fn write(&mut self, object: Object, key: Key, value: Cell) {
        self.steps += 1;
        let object = self.stands_as(object);
        if object == Object::UNKNOWN {
            return self.watch(value, Rule::Lose);
        }
        if object == Object::OUTSIDE {
            self.events.push(Event::Written(object, key, value));
            if !key.is_name() {
                return;
            }
        }
        let index = self.property(object, key);
        let property = &mut self.properties.0[index].0;
        self.sources.push(&mut property.sources, value);
        let feed = |it: &mut Self, property: Property| {
            property.read.inspect(|field| it.copy(value, field.cell));
        };
        feed(self, self.properties.0[index].0);
        self.each_overlapping(object, key, false, feed);

        let data = &self.objects[object.0 as usize];
        if data.is_observed {
            self.events.push(Event::Written(object, key, value));
        }
        if data.is_lost {
            self.write_to_lost(key, value);
        }
        if matches!(key, Key::COPIED | Key::PARENT) {
            let parents = self.parents_of(object);
            self.copy(value, parents);
        }
        if key == Key::PARENT {
            let heirs = self.read(object, Key::HEIR);
            self.store(value, Key::HEIR, self.cell_of(object));
            self.store(value, Key::HEIR, heirs);
        }
    }

    fn property(&mut self, object: Object, key: Key) -> usize {
        let data = &mut self.objects[object.0 as usize];
        *self.property_index.entry((object, key)).or_insert_with(|| {
            data.has_wildcard |= key.wildcards().is_some_and(|it| key == it.0 || key == it.1);
            let (sources, read) = (END, None);
            (self.properties).push(&mut data.properties, Property { key, sources, read });
            data.properties
        }) as usize
    }

    /// Calls `found` with the other properties that a read of `key` sees, or that see a write of it.
    fn each_overlapping(
        &mut self,
        object: Object,
        key: Key,
        is_read: bool,
        found: impl Fn(&mut Self, Property),
    ) {
        let data = &self.objects[object.0 as usize];
        let Some(wildcards @ (reader, writer)) = key.wildcards().filter(|_| data.has_wildcard)
        else {
            return;
        };
        let (own, opposite) = if is_read {
            (reader, writer)
        } else {
            (writer, reader)
        };
        if key == own {
            let mut cursor = data.properties;
            while let Some(other) = self.properties.next(&mut cursor) {
                self.steps += 1;
                if other.key != key && other.key.wildcards() == Some(wildcards) {
                    found(self, other);
                }
            }
        } else if let Some(&index) = self.property_index.get(&(object, opposite)) {
            found(self, self.properties.0[index as usize].0);
        }
    }

    fn copy_sources(&mut self, mut property: Property, into: Cell) {
        while let Some(source) = self.sources.next(&mut property.sources) {
            self.copy(source, into);
        }
    }

    fn parents_of(&mut self, object: Object) -> Cell {
        if let Some(parents) = self.objects[object.0 as usize].parents {
            return parents;
        }
        let parents = self.new_cell();
        self.objects[object.0 as usize].parents = Some(parents);
        let mut cursor = self.objects[object.0 as usize].properties;
        while let Some(property) = self.properties.next(&mut cursor) {
            property.read.inspect(|&it| self.inherit(parents, it));
        }
        parents
    }

    /// What was stored in `object` goes to its pool, and what has been read from it gets the pool's.
    pub(super) fn merge(&mut self, object: Object, pool: Pool) {
        let data = &mut self.objects[object.0 as usize];
        let (mut cursor, is_lost) = (std::mem::replace(&mut data.properties, END), data.is_lost);
        while let Some(mut property) = self.properties.next(&mut cursor) {
            while let Some(source) = self.sources.next(&mut property.sources) {
                self.write(object, property.key, source);
            }
            if let Some(field) = property.read {
                let pooled = self.read(object, field.key);
                self.copy(pooled, field.cell);
            }
        }
        self.late.extend(is_lost.then_some((Rule::Lose, object)));
        self.events.push(Event::Merged(object, pool));
    }

    fn inherit(&mut self, parents: Cell, field: Field) {
        if field.key.is_inherited() {
            self.load_into(parents, field.key, field.cell);
        }
    }

    pub(super) fn lose(&mut self, object: Object) {
        let object = self.stands_as(object);
        let data = &mut self.objects[object.0 as usize];
        if object == Object::OUTSIDE || std::mem::replace(&mut data.is_lost, true) {
            return;
        }
        let mut cursor = data.properties;
        while let Some(mut property) = self.properties.next(&mut cursor) {
            property.read.inspect(|&it| self.read_of_lost(it));
            while let Some(source) = self.sources.next(&mut property.sources) {
                self.write_to_lost(property.key, source);
            }
        }
    }

    fn read_of_lost(&mut self, field: Field) {
        let is_kept = self.keeps_names_of_lost && (field.key.is_name() || field.key == Key::THIS);
        if !is_kept && (field.key.is_input() || field.key.is_inherited()) {
            self.add(field.cell, Object::UNKNOWN);
        }
    }

    fn write_to_lost(&mut self, key: Key, value: Cell) {
        if !key.is_input() && key != Key::HEIR {
            self.watch(value, Rule::Lose);
        }
    }
}
