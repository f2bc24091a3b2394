//! Finding, reading and writing files.

pub(crate) mod batches;
mod closer;
pub(crate) mod exclude;
pub(crate) mod json;
pub(crate) mod lenient;
pub(crate) mod manifests;
pub(crate) mod pages;
pub(crate) mod paths;
pub(crate) mod read;
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) mod screen;
pub(crate) mod walk;
pub(crate) mod write;
