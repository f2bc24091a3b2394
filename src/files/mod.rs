//! Finding, reading and writing files.

pub(crate) mod batches;
mod closer;
pub(crate) mod read;
pub(crate) mod walk;
pub(crate) mod write;
