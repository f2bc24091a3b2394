//! The commands that rewrite code where it stands. Nothing here imports `compile`.

mod arrow_parens;
pub mod downlevel;
pub mod modernize;
pub mod repair;
mod targets;
