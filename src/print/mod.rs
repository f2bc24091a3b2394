//! Trees become text.

pub(crate) mod layout;
pub(crate) mod splice;
