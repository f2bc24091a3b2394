//! What the user can choose about a rewrite.

use crate::pass_name::{PassName, PassSet};
use crate::semantic::limits::Limits;

/// Choices that the passes share.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The passes to run.
    pub passes: PassSet,
    /// Lets a named function expression become an arrow, which has no name in a stack trace.
    pub drop_names: bool,
    /// More callees whose arguments stay functions: `define`, or a dotted path like `app.service`.
    pub keep_callees: Vec<String>,
    /// Assumes nothing of code that cannot be read.
    pub proven_only: bool,
    /// How a new arrow writes a lone parameter.
    pub arrow_parens: ArrowParens,
    /// The lodash that the code runs with.
    pub lodash: LodashVersion,
    /// Whether the project turns the classes of this file into functions, which call their parents without `new`.
    pub is_compiled_to_es5: bool,
    #[doc(hidden)]
    pub limits: Limits,
    /// Whether tsc checks the file even if it is JavaScript, as under `checkJs`.
    pub check_js: bool,
    /// Leaves the constructors that the entry points of a published package expose.
    pub keep_public: bool,
}

/// What is known of the lodash that the code runs with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LodashVersion {
    /// Nothing, or that there is none.
    #[default]
    Unknown,
    /// It takes a context argument, as Underscore does.
    UpTo3,
    /// It may ignore a context argument.
    From4,
}

/// How a new arrow writes a lone parameter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArrowParens {
    /// `(x) => …`
    #[default]
    Always,
    /// `x => …`, where the language allows it.
    Avoid,
}

impl ArrowParens {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Always, Self::Avoid];

    /// The name that `--arrow-parens` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Always => "always",
            Self::Avoid => "avoid",
        }
    }

    /// The choice with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.name() == name)
    }
}

impl Settings {
    /// Whether a chosen pass may change the `length` of a function.
    pub(crate) fn minds_length(&self) -> bool {
        self.passes.contains(PassName::Defaults)
    }
}
