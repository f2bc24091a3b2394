//! What belongs to a whole project rather than to one file.

#[cfg(feature = "cli")]
pub(crate) mod engines;
#[cfg(feature = "cli")]
pub(crate) mod settings;
