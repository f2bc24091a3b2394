//! Builders of nodes, and small questions about them, for every pass.

pub(crate) mod builders;
pub(crate) mod queries;
