//! The commands that rewrite code where it stands. Nothing here imports `compile`.

pub mod downlevel;
pub mod modernize;
pub mod repair;
mod targets;
