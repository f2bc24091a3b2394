//! The reads that `repair` asks about.

use swc_core::common::Span;

use super::Walker;
use crate::semantic::index::{Constraint, Property};
use crate::semantic::points_to::Value;

impl Walker<'_> {
    /// `objects[property]`, as the code at `read` takes it. If that is asked about, its value gets a
    /// node of its own, so that it can be told from that of other reads.
    pub(super) fn take(
        &mut self,
        objects: Value,
        property: Property,
        read: Span,
        at: Span,
    ) -> Value {
        let value = self.out.get(objects, property, at);
        let notes = self.out.index.methods.as_ref();
        let is_asked = notes.is_some_and(|it| it.reads.binary_search(&read).is_ok());
        let (true, Some(objects), Property::Exact(key)) = (is_asked, objects, property) else {
            return value;
        };
        let at = read.into();
        let own = self.out.define(|value| Constraint::Taken {
            objects,
            key,
            value,
            at,
        });
        self.out.copy(value, own);
        Some(own)
    }
}
