//! What the crate `arrowsmith` needs from this one, and no user does. Any release may change it.

pub use crate::compile::commonjs::declared::keep_declared_exports;
pub use crate::compile::import_extensions::ImportExtensions;
pub use crate::compile::prologue::is_strict_script;
pub use crate::semantic::directives::Directives;
