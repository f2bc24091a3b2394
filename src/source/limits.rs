//! How large and how deep an input may be. docs/command-line.md states these to users.

use crate::error::{Error, ErrorKind};

/// The largest input, in bytes.
pub(crate) const MAX_BYTES: u64 = 64 << 20;
/// Above this size, memory matters more than time: a tree is many times its text.
pub(crate) const LARGE_BYTES: u64 = 4 << 20;
/// The most brackets that may be open at once.
pub(super) const MAX_BRACKETS: usize = 10_000;
/// The most operators, calls, member accesses and `else`s on one path through a tree.
pub(super) const MAX_DEPTH: usize = 100_000;
/// The stack set aside for each of those: enough for the hungriest visitor, unoptimised.
pub(super) const STACK_PER_LEVEL: usize = 10 << 10;

/// The memory that the passes, the printer and the check may need besides the tree, for the densest
/// code. A function costs most, since it may become a longer one.
pub(super) fn memory_to_spare(tokens: usize, functions: usize) -> usize {
    (tokens.saturating_mul(128)).saturating_add(functions.saturating_mul(1024))
}

pub(crate) fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    let message = format!("too large: the limit is {} MiB", MAX_BYTES >> 20);
    Err(Error::new(ErrorKind::Limit, message))
}
