//! What belongs to a whole project rather than to one file.

mod amd;
mod assembly;
pub(crate) mod blind_spots;
pub(crate) mod compilers;
mod discover;
#[cfg(feature = "cli")]
pub(crate) mod engines;
pub(crate) mod extent;
pub(crate) mod graph;
pub(crate) mod groups;
pub(crate) mod layout;
pub(crate) mod lodash;
mod lookup;
pub(crate) mod resolve;
#[cfg(feature = "cli")]
pub(crate) mod settings;
mod targets;
