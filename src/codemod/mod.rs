//! `modernize`, `downlevel` and `repair` on texts, files and folders. Nothing here imports `compile`.

mod check;
mod classes;
pub(crate) mod document;
mod index;
mod layout;
mod link;
pub(crate) mod options;
pub(crate) mod pipeline;
mod rounds;
mod scripts;
mod source_map;
pub(crate) mod splice;
pub(crate) mod stages;
pub(crate) mod text;
pub(crate) mod verdicts;
