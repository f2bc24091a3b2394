//! `modernize`, `downlevel` and `repair` on texts, files and folders. Nothing here imports `compile`.

mod check;
mod classes;
pub(crate) mod document;
pub(crate) mod drafts;
mod layout;
pub(crate) mod options;
pub(crate) mod pipeline;
mod rounds;
mod source_map;
pub(crate) mod splice;
pub(crate) mod text;
