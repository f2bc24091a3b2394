//! Whole files to ES5.

pub(crate) mod build;
mod decode;
mod driver;
mod es5_check;
mod layout;
mod minify;
mod options;
mod out_file;
pub(crate) mod plan;
pub(crate) mod project;
mod project_compiler;
mod project_options;
mod tsconfig;

pub use build::CompiledFile;
pub use driver::{Compiled, Warning, compile};
pub use options::{CompileOptions, Helpers, Jsx, ModuleKind, Templates};
pub use project::{CompiledProject, ProjectWarning, compile_project};
pub use project_compiler::{CompiledInProject, ProjectCompiler};
pub use project_options::ProjectOptions;
