//! Keeps a deep tree or a panic from taking the process down.
//!
//! SWC's parser, visitors and `Drop` all recurse. Ordinary files run on a modest stack. The parser
//! refuses a tree that is too deep for the stack it is on, and the work starts again on a larger
//! one. So many threads fit under a cap on address space, and only deep files pay for depth.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};
use std::thread;

use swc_core::common::{GLOBALS, Globals};

use crate::error::{Error, ErrorKind};
use crate::memory;

const MB: usize = 1 << 20;
/// The stack on which work is first tried.
pub(crate) const WORKING_STACK: usize = 8 * MB;
const LARGER_STACKS: [usize; 3] = [64 * MB, 256 * MB, 1024 * MB];

/// Only one larger stack exists at a time.
static LARGER_STACK: Mutex<()> = Mutex::new(());

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work`, which parses, uses and drops a tree, with enough stack and with SWC's globals set.
///
/// `work` runs again if its tree is deep, so it must have no side effects and must pass on the
/// parser's error. A panic becomes an error. Within `work`, use `guarded_within`.
pub(crate) fn guarded<T: Send>(work: impl Fn() -> Result<T, Error> + Sync) -> Result<T, Error> {
    on_enough_stack(work, Some(&LARGER_STACK))
}

/// [`guarded`] for work that other guarded work waits for, which may hold the one larger stack.
pub(crate) fn guarded_within<T: Send>(
    work: impl Fn() -> Result<T, Error> + Sync,
) -> Result<T, Error> {
    on_enough_stack(work, None)
}

fn on_enough_stack<T: Send>(
    work: impl Fn() -> Result<T, Error> + Sync,
    turns: Option<&Mutex<()>>,
) -> Result<T, Error> {
    let mut result = on_working_stack(|| catching(&work));
    for size in LARGER_STACKS {
        if !result.as_ref().is_err_and(Error::wants_stack) {
            break;
        }
        let _turn = turns.map(|it| it.lock().unwrap_or_else(PoisonError::into_inner));
        result = thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(size);
            let spawn = || builder.spawn_scoped(scope, || catching(&work));
            let Some(Ok(thread)) = memory::has_room_for_thread(size).then(spawn) else {
                let message = "the code is nested too deeply for the memory available";
                return Err(Error::new(ErrorKind::Limit, message));
            };
            thread.join().unwrap_or_else(|panic| Err(panicked(&*panic)))
        });
    }
    result
}

/// Runs `work` on this thread, on a new stack if its own is small. Around a loop, it saves each
/// [`guarded`] call from making one.
pub(crate) fn on_working_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(WORKING_STACK - MB, WORKING_STACK, work)
}

/// Stops the panics that [`guarded`] reports as errors from being printed as well.
#[cfg(feature = "cli")]
pub(crate) fn silence_caught_panics() {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !GUARDED.get() || std::env::var_os("RUST_BACKTRACE").is_some() {
            print(panic);
        }
    }));
}

fn catching<T>(work: &impl Fn() -> Result<T, Error>) -> Result<T, Error> {
    let was_guarded = GUARDED.replace(true);
    let result = catch_unwind(AssertUnwindSafe(|| GLOBALS.set(&Globals::new(), work)));
    GUARDED.set(was_guarded);
    memory::release();
    result.unwrap_or_else(|panic| Err(panicked(&*panic)))
}

fn panicked(panic: &(dyn Any + Send)) -> Error {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or_else(|| panic.downcast_ref::<&str>().copied());
    Error::bug(format!("panic: {}", message.unwrap_or("no message")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_reported_as_our_bug() {
        let error = guarded::<()>(|| panic!("lost {}", "track")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Bug);
        assert!(error.message().contains("lost track"));
        assert_eq!(guarded(|| Ok(1)).unwrap(), 1);
    }
}
