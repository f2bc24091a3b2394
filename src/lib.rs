//! Moves JavaScript and TypeScript functions between old and new style, and gets `this` right.
//!
//! [`modernize`], [`downlevel`] and [`repair`] take a text, and [`rewrite_folder`] does the same
//! for a folder. Only what changes is rewritten: every other byte stays. [`compile()`] turns a
//! whole text into ES5, and [`compile_project`] the project of a tsconfig.json. The functions print
//! nothing, need no set-up, and may be called from any thread.
//!
//! ```
//! use arrowsmith::{ErrorKind, Options};
//!
//! let options = Options::new().filename("list.js");
//! let result = arrowsmith::modernize("const twice = (n) => n * 2;", &options)?;
//! assert!(!result.changed);
//!
//! let error = arrowsmith::modernize("var = 1;", &options).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::Syntax);
//! assert!(error.to_string().starts_with("list.js:1:5: "));
//! # Ok::<(), arrowsmith::Error>(())
//! ```

#![warn(missing_docs)]

mod apply;
#[cfg(feature = "cli")]
pub mod cli;
mod codemod;
mod compile;
mod error;
mod files;
mod guard;
mod memory;
mod parallel;
mod position;
mod project;
#[cfg(feature = "cli")]
mod report;
mod source;
mod source_map;

pub use arrowsmith_transforms::{ArrowParens, Command, PassName, Reason, WarningKind};

pub use apply::folder::{FileRewrite, Folder, rewrite_folder};
pub use codemod::options::Options;
pub use codemod::text::{Change, Elsewhere, Rewrite, Skip, downlevel, modernize, repair, rewrite};
pub use compile::{
    CompileOptions, Compiled, CompiledFile, CompiledInProject, CompiledProject, Helpers, Jsx,
    ModuleKind, ProjectCompiler, ProjectOptions, ProjectWarning, Templates, Warning, compile,
    compile_project,
};
pub use error::{Error, ErrorKind};
pub use position::Position;

#[cfg(doctest)]
#[doc = include_str!("../docs/rust-library.md")]
struct Manual;
