//! Builders of nodes, and small questions about them, for every pass.

pub(crate) mod builders;
pub(crate) mod declarations;
pub(crate) mod names;
pub(crate) mod queries;
pub(crate) mod search;
