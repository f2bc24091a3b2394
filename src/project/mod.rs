//! What belongs to a whole project rather than to one file.

#[cfg(feature = "cli")]
pub(crate) mod engines;
pub(crate) mod lodash;
pub(crate) mod resolve;
#[cfg(feature = "cli")]
pub(crate) mod settings;
