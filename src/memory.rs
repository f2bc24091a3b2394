//! Whether there is memory to go on. Running out would end the process, and every other file with it.
//!
//! A failed allocation cannot be caught, so work asks first: the parser as its tree grows, and
//! whoever starts a thread. There are two kinds of cap. `ulimit -v` counts all that is reserved, of
//! which a thread takes much. A container counts what is used, and kills rather than refuses.

use std::cell::Cell;
use std::fs;
use std::hint::black_box;
use std::sync::{Condvar, LazyLock, Mutex, PoisonError};

use crate::error::{Error, ErrorKind};

const MB: usize = 1 << 20;
/// What the allocators reserve for a new thread, besides its stack.
const RESERVED_PER_THREAD: usize = 128 * MB;

/// Where a container finds its cap, with version 2 and version 1 of Linux's control groups.
const CONTAINER_CAPS: [&str; 2] = [
    "/sys/fs/cgroup/memory.max",
    "/sys/fs/cgroup/memory/memory.limit_in_bytes",
];

static ADDRESS_CAP: LazyLock<Option<usize>> = LazyLock::new(|| {
    number_after(
        "Max address space",
        &fs::read_to_string("/proc/self/limits").ok()?,
    )
});
static CONTAINER_CAP: LazyLock<Option<usize>> = LazyLock::new(|| {
    let mut caps = CONTAINER_CAPS
        .iter()
        .filter_map(|it| fs::read_to_string(it).ok());
    // Version 1 writes a huge number for "none".
    number_after("", &caps.next()?).filter(|&cap| (cap as u64) < 1 << 60)
});

/// The memory that all threads have claimed and may yet use.
static CLAIMED: Mutex<usize> = Mutex::new(0);
static RELEASED: Condvar = Condvar::new();

thread_local! {
    static CLAIMED_HERE: Cell<usize> = const { Cell::new(0) };
}

/// How many tokens to parse between two claims. A claim takes time, so it is rare without a cap.
pub(crate) fn tokens_per_claim() -> usize {
    match (*ADDRESS_CAP, *CONTAINER_CAP) {
        (Some(_), _) => 1 << 13,
        (_, Some(_)) => 1 << 16,
        _ => 1 << 19,
    }
}

/// Sets `bytes` aside for this thread, in place of its last claim. If they fit only once other
/// threads are done, it waits.
pub(crate) fn claim(bytes: usize) -> Result<(), Error> {
    let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
    // A thread that waits claims nothing, so no two wait for each other.
    *claimed -= CLAIMED_HERE.take();
    while !has_room_for(claimed.saturating_add(bytes)) {
        if *claimed == 0 {
            RELEASED.notify_all();
            return Err(Error::new(
                ErrorKind::Limit,
                "too large for the memory available",
            ));
        }
        claimed = (RELEASED.wait(claimed)).unwrap_or_else(PoisonError::into_inner);
    }
    *claimed += bytes;
    CLAIMED_HERE.set(bytes);
    Ok(())
}

/// Ends this thread's claim.
pub(crate) fn release() {
    if let bytes @ 1.. = CLAIMED_HERE.take() {
        *CLAIMED.lock().unwrap_or_else(PoisonError::into_inner) -= bytes;
        RELEASED.notify_all();
    }
}

/// Fails unless there is room for `bytes` that will be used at once. A small amount is taken on trust.
pub(crate) fn check_room(bytes: usize) -> Result<(), Error> {
    if bytes > MB {
        claim(bytes)?;
        release();
    }
    Ok(())
}

pub(crate) fn too_large_to_link() -> Error {
    let message = "not rewritten: the files that it shares values with are too large to link in the memory available";
    Error::new(ErrorKind::Limit, message)
}

/// How many threads may run, with half of the address space left for the trees.
pub(crate) fn most_threads() -> usize {
    ADDRESS_CAP.map_or(usize::MAX, |cap| (cap / (2 * RESERVED_PER_THREAD)).max(1))
}

pub(crate) fn has_room_for_thread(stack: usize) -> bool {
    left_under(*ADDRESS_CAP, "VmSize:") >= stack + RESERVED_PER_THREAD
}

fn has_room_for(bytes: usize) -> bool {
    // Reserving is free while the pages are not touched, and finds what the allocator holds spare.
    let mut probe = Vec::<u8>::new();
    let is_granted = black_box(&mut probe).try_reserve_exact(bytes).is_ok();
    black_box(probe);
    is_granted && left_under(*CONTAINER_CAP, "VmRSS:") >= bytes
}

/// `cap` less the kilobytes that the process's status gives under `heading`.
fn left_under(cap: Option<usize>, heading: &str) -> usize {
    let Some(cap) = cap else { return usize::MAX };
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    cap.saturating_sub(number_after(heading, &status).unwrap_or(0) << 10)
}

fn number_after(heading: &str, text: &str) -> Option<usize> {
    let (_, rest) = text.split_once(heading)?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kernels_numbers_are_read() {
        let status = "VmHWM:\t 9 kB\nVmRSS:\t    3 kB\nRssAnon:\t 1 kB\n";
        assert_eq!(number_after("VmRSS:", status), Some(3));
        assert_eq!(number_after("", "4096\n"), Some(4096));
        assert_eq!(number_after("", "max\n"), None);
    }
}
