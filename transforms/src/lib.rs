#![doc = include_str!("../README.md")]

mod analysis;
mod builders;
pub mod commonjs;
pub mod delegated;
pub mod downlevel;
pub mod es5;
mod ignored;
mod log;
pub mod modernize;
pub mod modules;
mod pass_name;
mod places;
mod reason;
pub mod repair;
mod reshape;
mod settings;
mod source;
mod syntax;

pub use log::{Change, Edit, EditKind, Log, Skip};
pub use pass_name::{Command, PassName, PassSet};
pub use reason::Reason;
pub use settings::Settings;
pub use source::Source;
