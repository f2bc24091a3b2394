//! What a file's name says about its contents.

use std::path::Path;

use swc_ecma_parser::{EsSyntax, FlowSyntax, Syntax, TsSyntax};

use crate::error::{Error, ErrorKind};

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileKind {
    Code(Dialect),
    /// Markup with code in `<script>` blocks.
    Markup(Markup),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Markup {
    Html,
    Vue,
    Svelte,
}

/// How to parse a piece of code. The default is a `.js` file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub language: Language,
    pub goal: Goal,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Language {
    /// With JSX and decorators.
    #[default]
    JavaScript,
    Flow,
    TypeScript,
    Tsx,
    /// A `.d.ts` file.
    Declarations,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Goal {
    /// A module if it has `import` or `export`, and otherwise a script.
    #[default]
    Detect,
    Module,
    /// Parsed like `Detect`, but its top level is private.
    CommonJs,
}

impl FileKind {
    /// The kind that the extension of `path` stands for, in any letter case.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        let (language, goal) = match extension.as_str() {
            "js" | "jsx" => (Language::JavaScript, Goal::Detect),
            "mjs" => (Language::JavaScript, Goal::Module),
            "cjs" => (Language::JavaScript, Goal::CommonJs),
            "ts" => (Language::TypeScript, Goal::Detect),
            "mts" => (Language::TypeScript, Goal::Module),
            "cts" => (Language::TypeScript, Goal::CommonJs),
            "tsx" => (Language::Tsx, Goal::Detect),
            "html" | "htm" => return Some(Self::Markup(Markup::Html)),
            "vue" => return Some(Self::Markup(Markup::Vue)),
            "svelte" => return Some(Self::Markup(Markup::Svelte)),
            _ => return None,
        };
        let language = match language {
            Language::TypeScript if has_inner_extension(path, "d") => Language::Declarations,
            language => language,
        };
        Some(Self::Code(Dialect { language, goal }))
    }

    /// The kind of a file that the user named. Without an extension, as in `bin/`, it is JavaScript.
    pub fn of_named(path: &Path) -> Result<Self, Error> {
        match Self::of(path) {
            Some(kind) => Ok(kind),
            None if path.extension().is_none() => Ok(Self::Code(Dialect::default())),
            None => {
                let known = ".js .mjs .cjs .jsx .ts .mts .cts .tsx .html .htm .vue .svelte";
                let message = format!("unknown kind of file: the name must end in one of {known}");
                Err(Error::new(ErrorKind::Unsupported, message).in_file(path))
            }
        }
    }
}

/// Whether `path` is like `a.min.js`, for the `inner` extension `min`.
pub(crate) fn has_inner_extension(path: &Path, inner: &str) -> bool {
    let extension = path
        .file_stem()
        .and_then(|stem| Path::new(stem).extension());
    extension.is_some_and(|extension| extension.eq_ignore_ascii_case(inner))
}

impl Dialect {
    /// Whether a generic arrow must be written `<T,>() => …`: with JSX, and in .mts and .cts.
    pub fn reserves_angle_brackets(self) -> bool {
        self.language.has_jsx() || self.goal != Goal::Detect
    }
}

impl Language {
    /// Whether a type checker reads it.
    pub fn is_typed(self) -> bool {
        self != Self::JavaScript
    }

    pub fn has_jsx(self) -> bool {
        matches!(self, Self::JavaScript | Self::Flow | Self::Tsx)
    }

    pub(super) fn syntax(self) -> Syntax {
        match self {
            Self::JavaScript => Syntax::Es(EsSyntax {
                jsx: true,
                decorators: true,
                decorators_before_export: true,
                export_default_from: true,
                import_attributes: true,
                allow_return_outside_function: true,
                auto_accessors: true,
                explicit_resource_management: true,
                ..EsSyntax::default()
            }),
            Self::Flow => Syntax::Flow(FlowSyntax {
                jsx: true,
                all: true,
                enums: true,
                decorators: true,
                ..FlowSyntax::default()
            }),
            Self::TypeScript | Self::Tsx | Self::Declarations => Syntax::Typescript(TsSyntax {
                tsx: self == Self::Tsx,
                dts: self == Self::Declarations,
                decorators: true,
                ..TsSyntax::default()
            }),
        }
    }
}
