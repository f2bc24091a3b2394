//! Results become text for people, scripts and CI. Nothing here prints.

pub(crate) mod diff;
pub(crate) mod frame;
pub(crate) mod github;
pub(crate) mod human;
pub(crate) mod json;
pub(crate) mod lists;
pub(crate) mod summary;
pub(crate) mod unseen;
pub(crate) mod verification;
