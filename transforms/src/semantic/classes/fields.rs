//! Fields that a constructor sets before it calls its parent. `super()` may move above them if no
//! parent can see them, and nobody their order.
//!
//! ```js
//! this.queue = [];
//! Shop.call(this); // If `Shop` calls `this.open()`, that may need `queue`.
//! ```

use swc_core::atoms::Atom;

use super::conduct::is_plain;
use super::draft::Draft;
use super::judge::Judge;
use super::observers::Observers;
use super::parents::Parent;
use crate::semantic::index::Trait;
use crate::semantic::points_to::Use;

impl Judge<'_> {
    /// Whether the parent of `draft` may run before `fields` are set, and no longer after.
    pub fn may_pass_fields(
        &self,
        draft: &Draft,
        fields: &[Atom],
        observers: &Observers<'_>,
    ) -> bool {
        let line = Vec::from_iter([draft].into_iter().chain(self.ancestors(draft)));
        let parents = Vec::from_iter(line.iter().filter_map(|it| match self.parent(it) {
            Parent::Local(function) => Some(self.analysis.facts[function].span),
            _ => None,
        }));
        let is_set_by_parent = observers.instances.iter().any(|it| {
            matches!(&it.kind, Use::Write(Some(name)) if fields.contains(name))
                && (!it.is_here() || parents.iter().any(|parent| parent.contains(it.span)))
        });
        // Even that of a subclass would run when a parent sets its field.
        let mut written = observers.written_names().into_keys();
        let has_accessor = written.any(|it| self.analysis.members().may_be_accessor(Some(it)));
        line.iter()
            .all(|it| it.link.is_none() || self.is_parent_quiet(it))
            && !is_set_by_parent
            && !has_accessor
            && observers.lists_fields().is_none()
    }

    /// Whether the parent of `draft` only sets fields, apart from running its own parent.
    fn is_parent_quiet(&self, draft: &Draft) -> bool {
        let function = match self.parent(draft) {
            Parent::Local(function) => function,
            other => {
                return matches!(
                    other,
                    Parent::Emitter | Parent::Imported(Trait::Empty | Trait::Quiet)
                );
            }
        };
        let opening = self
            .bodies
            .constructors
            .get(&function)
            .and_then(|it| it.opening.as_ref());
        let call = opening.and_then(|it| it.call.as_ref().ok());
        let is_plain_call =
            call.is_some_and(|it| it.edit.arguments.list.iter().all(|it| is_plain(&it.expr)));
        (self.bodies.conduct.get(&function))
            .is_some_and(|it| it.busy_parts == usize::from(is_plain_call))
    }
}
