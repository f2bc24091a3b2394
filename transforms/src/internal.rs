//! What the crate `arrowsmith` needs from this one, and no user does. Any release may change it.

pub use crate::codemod::repair::notes::index_for_repair;
pub use crate::compile::commonjs::declared::keep_declared_exports;
pub use crate::compile::import_extensions::ImportExtensions;
pub use crate::compile::prologue::is_strict_script;
pub use crate::semantic::classes::propose;
pub use crate::semantic::directives::Directives;
pub use crate::semantic::index::GlobalUse;
pub use crate::semantic::index::{ImportSite, Index};
pub use crate::semantic::limits::{DEPENDENCY_SIZE, Limits};
pub use crate::semantic::link::{
    Certainty, Dependency, Modules, Proposals, Purpose, Targets, blind_use, has_way_out,
    hold_classes, hold_exports, link, published_names, settle_families, subclass_files,
};
pub use crate::semantic::stages::index;
