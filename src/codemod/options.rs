//! What a caller can choose about `modernize`, `downlevel` and `repair`.

use std::path::{self, PathBuf};

use arrowsmith_transforms::internal::Limits;
use arrowsmith_transforms::{ArrowParens, PassName, PassSet, Settings};

use crate::project::layout::Layout;

/// Choices for a rewrite. The default runs every pass but the optional ones, on JavaScript.
///
/// ```
/// use arrowsmith::{Options, PassName};
///
/// let options = Options::new().filename("app.ts").skip([PassName::ConciseBody]);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) filename: Option<PathBuf>,
    pub(crate) settings: Settings,
    pub(crate) source_map: bool,
    pub(crate) layout: Layout,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the text. The extension sets the language, and errors carry the name. The file is
    /// not read, and a folder's files go by their own names.
    pub fn filename(mut self, name: impl Into<PathBuf>) -> Self {
        self.filename = Some(name.into());
        self
    }

    /// Runs these passes and no others, whatever was chosen before.
    pub fn only(mut self, passes: impl IntoIterator<Item = PassName>) -> Self {
        self.settings.passes = PassSet::only(passes);
        self
    }

    /// Runs these passes too. [`Command::optional_passes`](crate::Command::optional_passes) lists
    /// those that are off by default.
    pub fn with(mut self, passes: impl IntoIterator<Item = PassName>) -> Self {
        self.settings.passes = self.settings.passes.with(passes);
        self
    }

    /// Leaves these passes out.
    pub fn skip(mut self, passes: impl IntoIterator<Item = PassName>) -> Self {
        self.settings.passes = self.settings.passes.without(passes);
        self
    }

    /// Lets a named function expression become an arrow, which has no name in a stack trace.
    pub fn drop_names(mut self, yes: bool) -> Self {
        self.settings.drop_names = yes;
        self
    }

    /// Adds a callee whose arguments stay functions: `define`, or a dotted path like `app.service`.
    pub fn keep_callee(mut self, name: impl Into<String>) -> Self {
        self.settings.keep_callees.push(name.into());
        self
    }

    /// Assumes nothing of code that cannot be read.
    pub fn proven_only(mut self, yes: bool) -> Self {
        self.settings.proven_only = yes;
        self
    }

    /// For a folder: leaves the constructors that the entry points of a published package expose.
    pub fn keep_public(mut self, yes: bool) -> Self {
        self.settings.keep_public = yes;
        self
    }

    /// For a folder: takes `name`, and specifiers that go on from it with `/`, for `path`, as a
    /// bundler's alias does. The first that fits counts.
    pub fn alias(mut self, name: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        let name = name.into().trim_end_matches('/').to_owned();
        self.layout.alias.push((name, absolute(path.into())));
        self
    }

    /// For a folder: also looks for modules in `folder`, as `NODE_PATH` has Node do.
    pub fn root(mut self, folder: impl Into<PathBuf>) -> Self {
        self.layout.roots.push(absolute(folder.into()));
        self
    }

    /// Also makes a source map, which leads from the new text to the old.
    pub fn source_map(mut self, yes: bool) -> Self {
        self.source_map = yes;
        self
    }

    /// For this crate's tests, and no part of its interface.
    #[doc(hidden)]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.settings.limits = limits;
        self
    }

    /// Chooses `(x) =>` or `x =>` for the arrows that `modernize` and `repair` make.
    pub fn arrow_parens(mut self, style: ArrowParens) -> Self {
        self.settings.arrow_parens = style;
        self
    }
}

fn absolute(path: PathBuf) -> PathBuf {
    path::absolute(&path).unwrap_or(path)
}
