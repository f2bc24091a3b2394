//! Drives the solver: the order of the steps, and what follows from each of its events.

use super::model::{Model, Shape, Watch};
use super::unknown::Progress;
use crate::known::Kind;
use crate::semantic::index::Role;
use crate::semantic::limits::CROSSINGS;
use crate::semantic::points_to::{Edge, Event, Key, Node, Object};
use std::iter;

impl Model<'_> {
    /// Each step is taken only when those before it have nothing more to add.
    pub fn solve(&mut self) {
        let (mut progress, mut crossings) = (Progress::default(), 0);
        loop {
            self.settle(Self::load_idle_helpers);

            if self.store_in_shared(&mut progress) {
                continue;
            }
            if self.read_dependencies() {
                crossings = 0;
                continue;
            }
            let limit = if self.purpose.proven_only {
                usize::MAX
            } else {
                CROSSINGS
            };
            let has_crossed = self.settle(|it| {
                crossings += 1;
                crossings <= limit && it.cross_keys()
            });
            if has_crossed {
                continue;
            }
            if !self.settle(|it| it.load_idle_helpers() || it.fill_with_unknown(&mut progress)) {
                break;
            }
            crossings = crossings.min(limit - 1);
        }
        self.connect_crossings();
        self.mark_mixed_edges();
        self.mark_own_calls();
    }

    /// Solves, and takes `step` until it has nothing to add. Returns whether it had.
    fn settle(&mut self, mut step: impl FnMut(&mut Self) -> bool) -> bool {
        let steps = iter::from_fn(|| {
            self.run();
            step(self).then_some(())
        });
        steps.count() > 0
    }

    pub fn run(&mut self) {
        while let Some(event) = self.solver.next_event() {
            match event {
                Event::Reported(tag, object) => self.on_watch(self.watches[tag as usize], object),
                Event::Read(object, key, node) => self.on_read(object, key, node),
                Event::Written(object, key, value) => self.on_write(object, key, value),
                Event::Widened(object, summary) => self.on_widened(object, summary),
            }
        }
    }

    fn on_widened(&mut self, object: Object, summary: Object) {
        if !matches!(self.shape(object), Shape::Prototype)
            && !matches!(self.role(object), Some(Role::Plain | Role::Method))
        {
            let receivers = self.solver.read(summary, Key::RECEIVERS);
            self.solver
                .connect(self.solver.home(object), receivers, Edge::Merged);
        }
        match self.shape(object) {
            Shape::Function(_) => self.load_shared_copy(object),
            Shape::Builtin(kind) => self.lend_methods(object, kind),
            _ => {}
        }
    }

    fn on_watch(&mut self, watch: Watch, object: Object) {
        match watch {
            Watch::Callee(call) => self.dispatch(call, object),

            Watch::Bound(call) if matches!(self.shape(object), Shape::Language(..)) => {
                self.solver.add(self.calls[call.index()].callee, object);
            }
            Watch::Stored(homes) if self.role(object) == Some(Role::Method) => {
                let known = self.receivers.get(&homes).copied();
                let receivers = known.or_else(|| self.load(Some(homes), Key::RECEIVERS));
                self.receivers.extend(receivers.map(|it| (homes, it)));
                self.write(object, Key::THIS, receivers);
            }
            Watch::Joined(all)
                if object.is_summary()
                    || !matches!(self.shape(object), Shape::Builtin(Kind::Array)) =>
            {
                _ = self.solver.add(all, object)
            }
            Watch::Bound(_) | Watch::Stored(_) | Watch::Joined(_) => {}
        }
    }

    fn on_read(&mut self, object: Object, key: Key, node: Node) {
        match (self.shape(object), key) {
            (Shape::Storage | Shape::Opaque, _) | (Shape::Prototype, Key::RECEIVERS) => {}
            (_, Key::RECEIVERS) => self.solver.copy(self.solver.home(object), node),
            (Shape::Function(_), Key::PROTOTYPE | Key::INSTANCE) => self.instantiate(object),
            (Shape::Function(_), Key::RESULT) => self.load_shared_copy(object),
            _ => self.supply_from_language(object, key, node),
        }
    }

    fn on_write(&mut self, object: Object, key: Key, value: Node) {
        match self.shape(object) {
            // In sloppy mode, this sets a parameter.
            Shape::Arguments(frame) if matches!(key, Key::ELEMENT | Key::COMPUTED) => {
                self.store(Some(frame), Key::SPREAD, Some(value))
            }
            Shape::BuiltinPrototype(kind) => self.patch(kind, key, value),
            Shape::Function(_) if key.is_input() => self.load_shared_copy(object),
            _ => {}
        }
    }
}
