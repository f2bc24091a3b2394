//! What the user can choose about `compile`.

use std::path::PathBuf;

use arrowsmith_transforms::es5;
use arrowsmith_transforms::swc_passes::{self, Linkage};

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
    /// Whether an import of `./a.ts` becomes one of `./a.js`.
    pub(crate) rewrites_import_extensions: bool,
    /// Whether one of `./a.tsx` then becomes one of `./a.jsx`.
    pub(crate) imports_jsx: bool,
    /// The value of `module`, if it is a format that we do not write.
    pub(crate) unsupported_module: Option<String>,
    /// Whether the file is a part of an `outFile`, and so leaves its preamble to that.
    pub(crate) is_joined: bool,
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

    pub(super) fn for_es5(&self) -> es5::Options {
        let mut options = es5::Options::default();
        options.plus_templates = self.templates == Templates::Plus;
        options.assume_arrays = self.assume_arrays;
        options.define_class_fields = self.define_class_fields;
        options.keep_unused_imports = self.verbatim_module_syntax;
        options.global_helpers = self.helpers == Helpers::None;
        options
    }

    pub(super) fn for_swc_passes(&self, typescript: bool) -> swc_passes::Config {
        let mut config = swc_passes::Config::default();
        config.typescript = typescript;
        config.always_strict = self.always_strict;
        config.experimental_decorators = self.experimental_decorators;
        config.decorator_metadata = self.decorator_metadata;
        config.define_class_fields = self.define_class_fields;
        config.assume_arrays = self.assume_arrays;
        config.linkage = match self.helpers {
            Helpers::Inline => Linkage::Inline,
            Helpers::Import => Linkage::Import,
            Helpers::None => Linkage::Global,
        };
        config.jsx.preserve = self.jsx == Jsx::Preserve;
        config.jsx.automatic = matches!(self.jsx, Jsx::ReactJsx | Jsx::ReactJsxDev);
        config.jsx.development = self.jsx == Jsx::ReactJsxDev;
        config.jsx.factory = self.jsx_factory.clone();
        config.jsx.fragment_factory = self.jsx_fragment_factory.clone();
        config.jsx.import_source = self.jsx_import_source.clone();
        config
    }
}

/// Declares, for each field that is listed, the method that sets it.
macro_rules! setters {
    ($($(#[$doc:meta])+ $field:ident: $type:ty $(=> $wrap:ident)?,)+) => {
        impl CompileOptions {$(
            $(#[$doc])+
            pub fn $field(mut self, value: $type) -> Self {
                $(let value = $wrap(value.into());)?
                self.$field = value;
                self
            }
        )+}
    };
}

setters! {
    /// Names the text. The extension sets the language; errors and the source map carry the name.
    /// The file is not read.
    filename: impl Into<PathBuf> => Some,
    /// Where helpers come from.
    helpers: Helpers,
    /// What a template string becomes.
    templates: Templates,
    /// What `import` and `export` become.
    module: ModuleKind,
    /// What JSX becomes.
    jsx: Jsx,
    /// The function that [`Jsx::React`] calls in place of `React.createElement`.
    jsx_factory: impl Into<String> => Some,
    /// What [`Jsx::React`] passes for `<>` in place of `React.Fragment`.
    jsx_fragment_factory: impl Into<String> => Some,
    /// The package that [`Jsx::ReactJsx`] imports from in place of `react`.
    jsx_import_source: impl Into<String> => Some,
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
    /// Makes experimental decorators record the types of what they decorate.
    decorator_metadata: bool,
    /// Keeps each import that is not marked `type`, even if no value of it is used.
    verbatim_module_syntax: bool,
    /// Drops every comment but those that start with `/*!`.
    remove_comments: bool,
    /// Ends lines with CR LF.
    crlf: bool,
    /// Prints without layout or comments. Names are not shortened.
    minify: bool,
    /// Also makes a source map.
    source_map: bool,
}
