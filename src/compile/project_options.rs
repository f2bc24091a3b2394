//! What a caller can choose over the head of a tsconfig.json.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::build::Build;
use super::options::{Helpers, Jsx, ModuleKind, Templates};

/// Declares the options. Each in the list replaces the field of that name in `CompileOptions`.
macro_rules! project_options {
    ($($(#[$doc:meta])+ $field:ident: $type:ty,)+) => {
        /// Choices for [`compile_project`](crate::compile_project): the flags of `compile -p`. What
        /// is set here wins over tsconfig.json.
        ///
        /// ```
        /// let options = arrowsmith::ProjectOptions::new().out_dir("dist").source_map(true);
        /// ```
        #[derive(Clone, Debug, Default)]
        #[must_use]
        pub struct ProjectOptions {
            pub(crate) out_dir: Option<PathBuf>,
            pub(crate) build: bool,
            pub(crate) jobs: Option<NonZeroUsize>,
            pub(crate) compiler_options: Option<String>,
            $(pub(crate) $field: Option<$type>,)+
        }

        impl ProjectOptions {
            $(
                $(#[$doc])+
                pub fn $field(mut self, value: $type) -> Self {
                    self.$field = Some(value);
                    self
                }
            )+

            /// Sets in `build` what has been chosen, and leaves the rest.
            pub(crate) fn apply(&self, build: &mut Build) {
                $(build.options.$field = self.$field.unwrap_or(build.options.$field);)+
                build.jsx_extension = self.jsx.map_or(build.jsx_extension, |it| it == Jsx::Preserve);
                build.module_by_package &= self.module.is_none();
            }
        }
    };
}

project_options! {
    /// Where helpers come from.
    helpers: Helpers,
    /// What a template string becomes.
    templates: Templates,
    /// What `import` and `export` become.
    module: ModuleKind,
    /// What JSX becomes.
    jsx: Jsx,
    /// Starts each script with `"use strict";`.
    always_strict: bool,
    /// Iterates, spreads and destructures by index, as tsc does without `downlevelIteration`.
    assume_arrays: bool,
    /// Creates class fields with `Object.defineProperty` rather than by assignment.
    define_class_fields: bool,
    /// In CommonJS output, makes `module.exports` the default export of a plain CommonJS module.
    es_module_interop: bool,
    /// Takes decorators to be TypeScript's experimental ones rather than the standard ones.
    experimental_decorators: bool,
    /// Drops every comment but those that start with `/*!`.
    remove_comments: bool,
    /// Prints without layout or comments. Names are not shortened.
    minify: bool,
    /// Also makes source maps.
    source_map: bool,
}

impl ProjectOptions {
    /// Leaves everything to tsconfig.json.
    pub fn new() -> Self {
        Self::default()
    }

    /// Where the results go, in place of `outDir`.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(folder.into());
        self
    }

    /// Also compiles the projects in `references`, and those first, as `tsc -b` does. Each keeps
    /// its own `outDir`, so this does not go with [`Self::out_dir`].
    pub fn build(mut self, value: bool) -> Self {
        self.build = value;
        self
    }

    /// Uses at most this many threads. The default, and 0, mean one for each core.
    pub fn jobs(mut self, jobs: usize) -> Self {
        self.jobs = NonZeroUsize::new(jobs);
        self
    }

    /// More `compilerOptions`, as a JSON object. They are read as if they ended those of the file.
    pub fn compiler_options(mut self, json: impl Into<String>) -> Self {
        self.compiler_options = Some(json.into());
        self
    }
}
