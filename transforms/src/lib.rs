//! The SWC passes behind arrowsmith: tree in, tree out, no I/O.

pub mod delegated;
pub mod downlevel;
pub mod es5;
mod log;
pub mod modernize;
mod pass_name;
mod reason;
pub mod repair;
mod settings;
mod source;

pub use log::{Change, Log, Skip};
pub use pass_name::{Command, PassName, PassSet};
pub use reason::Reason;
pub use settings::Settings;
pub use source::Source;
