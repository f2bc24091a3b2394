//! What the user can choose about `compile`.

use std::path::PathBuf;

/// Where helpers such as `__extends` come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Helpers {
    /// Each file holds the helpers that it calls.
    #[default]
    Inline,
    /// They are imported from tslib.
    Import,
    /// They are left out, and expected as globals.
    None,
}

/// What a template string becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Templates {
    /// `"a".concat(b)`, which is what the language means.
    #[default]
    Concat,
    /// `"a" + b`, as TypeScript wrote up to 4.4.
    Plus,
}

/// What `import` and `export` become. A `.mts` or `.mjs` file always keeps them, and a `.cts` or
/// `.cjs` file never does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleKind {
    /// They stay, for a bundler. They are then the only syntax in the output that is not ES5.
    #[default]
    Es,
    /// `require` and `exports`.
    CommonJs,
}

/// What JSX becomes. The variants are named after the values of tsconfig's `jsx`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Jsx {
    /// Calls of `React.createElement`, or of another factory that is in scope.
    #[default]
    React,
    /// Calls of functions imported from `react/jsx-runtime`.
    ReactJsx,
    /// Calls of functions imported from `react/jsx-dev-runtime`.
    ReactJsxDev,
    /// It stays, for another tool.
    Preserve,
}

/// Choices for [`compile`](crate::compile()). The default takes JavaScript, and writes what
/// `tsc --target es5 --module esnext --downlevelIteration` does.
///
/// ```
/// use arrowsmith::{CompileOptions, ModuleKind};
///
/// let options = CompileOptions::new().filename("app.ts").module(ModuleKind::CommonJs);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct CompileOptions {
    pub(crate) filename: Option<PathBuf>,
    pub(crate) helpers: Helpers,
    pub(crate) templates: Templates,
    pub(crate) module: ModuleKind,
    pub(crate) jsx: Jsx,
    pub(crate) jsx_factory: Option<String>,
    pub(crate) jsx_fragment_factory: Option<String>,
    pub(crate) jsx_import_source: Option<String>,
    pub(crate) always_strict: bool,
    pub(crate) assume_arrays: bool,
    pub(crate) define_class_fields: bool,
    pub(crate) es_module_interop: bool,
    pub(crate) experimental_decorators: bool,
    pub(crate) decorator_metadata: bool,
    pub(crate) verbatim_module_syntax: bool,
    pub(crate) remove_comments: bool,
    pub(crate) crlf: bool,
    pub(crate) minify: bool,
    pub(crate) source_map: bool,
    /// Whether a file without `import` or `export` is a module too. Only tsconfig.json asks for it.
    pub(crate) all_modules: bool,
    /// Whether `import()` stays in CommonJS output, as with `"module": "node16"`.
    pub(crate) keeps_dynamic_import: bool,
}

macro_rules! named {
    ($($choice:ty { $($name:literal => $variant:ident),* })*) => {$(
        impl $choice {
            /// Each value, with its name on the command line.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$variant)),*];
        }
    )*};
}

named! {
    Helpers { "inline" => Inline, "import" => Import, "none" => None }
    Templates { "concat" => Concat, "plus" => Plus }
    ModuleKind { "esnext" => Es, "commonjs" => CommonJs }
    Jsx { "react" => React, "react-jsx" => ReactJsx, "react-jsxdev" => ReactJsxDev, "preserve" => Preserve }
}

impl CompileOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the text. The extension sets the language; errors and the source map carry the name.
    /// The file is not read.
    pub fn filename(mut self, name: impl Into<PathBuf>) -> Self {
        self.filename = Some(name.into());
        self
    }

    /// Where helpers come from.
    pub fn helpers(mut self, choice: Helpers) -> Self {
        self.helpers = choice;
        self
    }

    /// What a template string becomes.
    pub fn templates(mut self, choice: Templates) -> Self {
        self.templates = choice;
        self
    }

    /// What `import` and `export` become.
    pub fn module(mut self, choice: ModuleKind) -> Self {
        self.module = choice;
        self
    }

    /// What JSX becomes.
    pub fn jsx(mut self, choice: Jsx) -> Self {
        self.jsx = choice;
        self
    }

    /// The function that [`Jsx::React`] calls in place of `React.createElement`.
    pub fn jsx_factory(mut self, name: impl Into<String>) -> Self {
        self.jsx_factory = Some(name.into());
        self
    }

    /// What [`Jsx::React`] passes for `<>` in place of `React.Fragment`.
    pub fn jsx_fragment_factory(mut self, name: impl Into<String>) -> Self {
        self.jsx_fragment_factory = Some(name.into());
        self
    }

    /// The package that [`Jsx::ReactJsx`] imports from in place of `react`.
    pub fn jsx_import_source(mut self, name: impl Into<String>) -> Self {
        self.jsx_import_source = Some(name.into());
        self
    }

    /// Starts each script with `"use strict";`.
    pub fn always_strict(mut self, yes: bool) -> Self {
        self.always_strict = yes;
        self
    }

    /// Iterates, spreads and destructures by index, as tsc does without `downlevelIteration`.
    pub fn assume_arrays(mut self, yes: bool) -> Self {
        self.assume_arrays = yes;
        self
    }

    /// Creates class fields with `Object.defineProperty` rather than by assignment.
    pub fn define_class_fields(mut self, yes: bool) -> Self {
        self.define_class_fields = yes;
        self
    }

    /// In CommonJS output, makes `module.exports` the default export of a plain CommonJS module.
    pub fn es_module_interop(mut self, yes: bool) -> Self {
        self.es_module_interop = yes;
        self
    }

    /// Takes decorators to be TypeScript's experimental ones rather than the standard ones.
    pub fn experimental_decorators(mut self, yes: bool) -> Self {
        self.experimental_decorators = yes;
        self
    }

    /// Makes experimental decorators record the types of what they decorate.
    pub fn decorator_metadata(mut self, yes: bool) -> Self {
        self.decorator_metadata = yes;
        self
    }

    /// Keeps each import that is not marked `type`, even if no value of it is used.
    pub fn verbatim_module_syntax(mut self, yes: bool) -> Self {
        self.verbatim_module_syntax = yes;
        self
    }

    /// Drops every comment but those that start with `/*!`.
    pub fn remove_comments(mut self, yes: bool) -> Self {
        self.remove_comments = yes;
        self
    }

    /// Ends lines with CR LF.
    pub fn crlf(mut self, yes: bool) -> Self {
        self.crlf = yes;
        self
    }

    /// Prints without layout or comments. Names are not shortened.
    pub fn minify(mut self, yes: bool) -> Self {
        self.minify = yes;
        self
    }

    /// Also makes a source map.
    pub fn source_map(mut self, yes: bool) -> Self {
        self.source_map = yes;
        self
    }
}
