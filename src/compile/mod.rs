//! Whole files to ES5.

#[cfg(feature = "cli")]
pub(crate) mod build;
#[cfg(feature = "cli")]
mod decode;
mod driver;
mod es5_check;
mod layout;
mod minify;
mod options;
#[cfg(feature = "cli")]
pub(crate) mod plan;
mod source_map;
#[cfg(feature = "cli")]
pub(crate) mod tsconfig;

pub use driver::{Compiled, Warning, compile};
pub use options::{CompileOptions, Helpers, Jsx, ModuleKind, Templates};
