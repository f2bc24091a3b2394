//! Finding, reading and writing files.

mod closer;
pub(crate) mod read;
pub(crate) mod walk;
pub(crate) mod write;
