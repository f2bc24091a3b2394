//! What the user can choose about a rewrite.

use crate::pass_name::PassSet;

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
    /// Assumes nothing of a callee that the file does not define and the language does not specify.
    pub proven_only: bool,
}
