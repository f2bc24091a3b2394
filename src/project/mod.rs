//! What belongs to a whole project rather than to one file.

pub(crate) mod check_js;
#[cfg(feature = "cli")]
pub(crate) mod engines;
pub(crate) mod extent;
mod groups;
pub(crate) mod link;
pub(crate) mod lodash;
pub(crate) mod resolve;
#[cfg(feature = "cli")]
pub(crate) mod settings;
