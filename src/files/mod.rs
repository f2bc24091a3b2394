//! Finding, reading and writing files.

pub(crate) mod batches;
mod closer;
pub(crate) mod exclude;
pub(crate) mod json;
pub(crate) mod paths;
pub(crate) mod read;
#[cfg(feature = "cli")]
pub(crate) mod screen;
pub(crate) mod walk;
pub(crate) mod write;
