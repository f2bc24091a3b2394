//! Finds what is needed of each function, and of each value from outside.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::Span;

use super::copies::Copies;
use super::keys::Key;
use super::mixing::Mixing;
use super::model::{Model, Need, Shape, Sink};
use super::parts::Origin;
use super::provenance::Provenance;
use super::solver::{Cell, Object, Pool};
use crate::known::Kind;
use crate::reason::Reason;

#[derive(Default)]
pub(super) struct Needs {
    /// With the first cause of each.
    pub of_functions: FxHashMap<(Object, Need), Span>,
    /// The sinks that outside values get to.
    pub of_outside: Vec<Sink>,
    /// The arrays whose elements are known to be turned into text.
    joined: FxHashSet<Object>,
    /// The sinks that the pool of functions gets to.
    of_pool: Vec<Sink>,
}

impl Needs {
    pub fn of(model: &Model, provenance: &Provenance) -> Self {
        let mut needs = Self::default();
        model
            .sinks
            .iter()
            .for_each(|&it| needs.note_members(model, it));
        needs.note_pooled(model);
        needs.of_outside.sort_by_key(|it| it.need);

        // Text is made of nearly every value, so for most needs an outside call is only taken to
        // return a function that it is given, as `once(f)` does.
        let sinks = needs.of_outside.clone();
        let mut mixing = None;
        let traced = sinks.iter().map(|&it| (it.cell, it.need, it));
        provenance.copies.trace(traced, |cell, sink| {
            for origin in provenance.origins(cell) {
                if would_throw(sink.need) && model.may_be_mixed(origin) {
                    let mixing = mixing.get_or_insert_with(|| Mixing::new(model, provenance));
                    mixing.trace_back(origin, sink, &mut |object, sink| match object {
                        Object::OUTSIDE => needs.of_outside.push(sink),
                        _ => needs.note(model, object, sink),
                    });
                } else if let Origin::Result(call) = origin
                    && !matches!(sink.need, Need::Called(_))
                {
                    model
                        .wrapped_by(call)
                        .for_each(|it| needs.note(model, it, sink));
                }
            }
        });
        needs
    }

    pub fn note(&mut self, model: &Model, object: Object, sink: Sink) {
        if model.is_function(object) {
            self.of_functions
                .entry((object, sink.need))
                .or_insert(sink.cause);
        }
    }

    /// `new Known()` says nothing of the other functions in the pool. The copies show which are meant.
    fn note_pooled(&mut self, model: &Model) {
        let (solver, pool) = (&model.solver, Pool::Functions.object());
        let mut sinks = std::mem::take(&mut self.of_pool);
        if sinks.is_empty() {
            return;
        }
        sinks.sort_by_key(|it| it.need);
        let pooled = model.objects().filter(|&it| solver.stands_as(it) == pool);
        let homes = FxHashMap::from_iter(pooled.map(|it| (solver.cell_of(it), it)));
        let copies = Copies::from(solver, |it| solver.members(it).any(|it| it == pool));
        copies.trace(
            sinks.iter().map(|&it| (it.cell, it.need, it)),
            |cell, sink| {
                homes.get(&cell).inspect(|&&it| self.note(model, it, sink));
            },
        );
    }

    fn note_members(&mut self, model: &Model, sink: Sink) {
        let (mut pending, mut next) = (Vec::<Cell>::new(), Some(sink.cell));
        let is_weak = matches!(sink.need, Need::Text | Need::Function(Reason::Inspected));
        if is_weak && model.solver.is_catch_all(sink.cell) {
            return;
        }
        while let Some(cell) = next {
            for object in model.solver.members(cell) {
                match model.shape(object) {
                    Shape::Outside if sink.need == Need::Key => {}
                    Shape::Outside => self.of_outside.push(Sink { cell, ..sink }),
                    Shape::Builtin(Kind::Any | Kind::Array | Kind::Nest | Kind::Table)
                        if sink.need == Need::Text && self.joined.insert(object) =>
                    {
                        let elements = model
                            .solver
                            .writes(object)
                            .filter(|it| matches!(it.0, Key::ELEMENT | Key::COMPUTED));
                        pending.extend(elements.map(|it| it.1));
                    }
                    _ if object == Pool::Functions.object() => {
                        self.of_pool.push(Sink { cell, ..sink })
                    }
                    _ => self.note(model, object, sink),
                }
            }
            next = pending.pop();
        }
    }
}

fn would_throw(need: Need) -> bool {
    matches!(
        need,
        Need::Function(Reason::Constructed | Reason::KeptCallee)
    )
}
