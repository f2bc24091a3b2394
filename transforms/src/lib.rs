#![doc = include_str!("../README.md")]

mod ast;
pub mod class_edits;
mod codemod;
mod compile;
#[doc(hidden)]
pub mod internal;
mod known;
pub mod linking;
mod log;
mod lower;
mod pass_name;
mod reason;
mod reshape;
mod semantic;
mod settings;

pub use codemod::{downlevel, modernize, repair};
/// The name under which [`swc_passes`] was first released.
pub use compile::swc_passes as delegated;
pub use compile::{WarningKind, commonjs, modules, swc_passes, symbols};
pub use log::{Change, Edit, EditKind, Log, Skip};
pub use pass_name::{Command, PassName, PassSet};
pub use reason::Reason;

pub use semantic::source::Source;
pub use settings::{ArrowParens, LodashVersion, Settings};

/// The lowerings of `compile` that match tsc byte for byte.
pub mod es5 {
    pub use crate::compile::{Erased, Hint, Lowering, Options, TypeScriptSyntax, make_strict};
}
