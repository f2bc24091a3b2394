//! How the facts point at a function, a variable, and the place where a variable gets its value.

use swc_core::common::{BytePos, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FunctionId(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct BindingId(pub(super) u32);

/// Where a variable gets its value.
#[derive(Clone, Copy)]
pub(crate) struct Initialization {
    /// The function whose own code holds the declaration.
    pub function: FunctionId,
    /// The statements among which it stands.
    pub block: Span,
    pub end: BytePos,
}
