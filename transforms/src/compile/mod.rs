//! Whole files to ES5, as tsc wrote them. It borrows the function passes of `lower`.

pub mod commonjs;
mod context;
mod es5;
mod helpers;
mod hints;
pub(crate) mod import_extensions;
mod lowering;
pub mod modules;
mod names;
mod problem;
pub(crate) mod prologue;
pub mod swc_passes;
mod typescript;
mod warning_kind;

pub use context::Options;
pub use hints::{Erased, Hint};
pub use lowering::Lowering;
pub use prologue::make_strict;
pub use typescript::{TypeScriptSyntax, symbols};
pub use warning_kind::WarningKind;
