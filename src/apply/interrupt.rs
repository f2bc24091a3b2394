//! What Ctrl-C and `SIGTERM` do to the writes of a run.

#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::SeqCst};
use std::sync::{Mutex, PoisonError, RwLock, RwLockReadGuard};

use crate::parallel::lock;

static WRITING: RwLock<()> = RwLock::new(());
static EXPECTS_WRITES: AtomicBool = AtomicBool::new(false);
static FILES_CHANGED: AtomicIsize = AtomicIsize::new(0);
/// While there is a [`Deferral`], whether an interrupt has come.
static DEFERRED: Mutex<Option<bool>> = Mutex::new(None);

/// While it lives, an interrupt waits. A thread must hold only one.
pub(super) struct Writing {
    _turn: RwLockReadGuard<'static, ()>,
}

/// While it lives, an interrupt is only noted, for its owner to clean up and stop.
pub(super) struct Deferral(());

pub(super) fn expect_writes() {
    EXPECTS_WRITES.store(true, SeqCst);
}

/// Answers a signal. Unless it is deferred, `exit` is called once no write is under way, with the
/// number of files that have changed, if the run was to change any.
pub(crate) fn interrupt(exit: impl FnOnce(Option<isize>)) {
    match &mut *lock(&DEFERRED) {
        Some(has_come) => *has_come = true,
        None => {
            let _no_writes = WRITING.write();
            let changed = FILES_CHANGED.load(SeqCst);
            exit(EXPECTS_WRITES.load(SeqCst).then_some(changed));
        }
    }
}

impl Writing {
    pub fn begin() -> Self {
        let _turn = WRITING.read().unwrap_or_else(PoisonError::into_inner);
        Self { _turn }
    }

    /// Notes that files have changed or, if negative, changed back.
    pub fn count(&self, files: isize) {
        FILES_CHANGED.fetch_add(files, SeqCst);
    }
}

impl Deferral {
    pub fn begin() -> Self {
        *lock(&DEFERRED) = Some(false);
        Self(())
    }

    pub fn is_interrupted(&self) -> bool {
        *lock(&DEFERRED) == Some(true)
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        *lock(&DEFERRED) = None;
    }
}
