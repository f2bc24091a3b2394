//! Closes replaced files on other threads.
//!
//! A file's blocks are freed when its last name and handle are gone. On a disk that is told of each
//! freed block, as cloud disks are, that takes longer than rewriting the file. So a write holds the
//! old file open across its rename and leaves the wait to these threads, where the waits overlap.

use std::fs::File;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use crate::memory;
use crate::parallel::lock;

/// Well below the usual limit on open files, of 256 or more.
const MOST_OPEN: usize = 32;
const STACK: usize = 64 << 10;
/// A thread ends after this long without work, so that none outlives a library call for long.
const IDLE_TIME: Duration = Duration::from_millis(100);

static POOL: Mutex<Pool> = Mutex::new(Pool {
    waiting: Vec::new(),
    open: 0,
    threads: 0,
});
static ARRIVED: Condvar = Condvar::new();

struct Pool {
    waiting: Vec<File>,
    /// The files that wait or are being closed. There is a thread for each.
    open: usize,
    threads: usize,
}

/// Closes `file` soon; at once if too many are open, or there is no thread to be had.
pub(super) fn close_later(file: File) {
    let mut pool = lock(&POOL);
    if pool.open == pool.threads {
        let spawn = || thread::Builder::new().stack_size(STACK).spawn(serve);
        if pool.open == MOST_OPEN || memory::most_threads() < 2 * MOST_OPEN || spawn().is_err() {
            drop(pool);
            return drop(file);
        }
        pool.threads += 1;
    }
    pool.open += 1;
    pool.waiting.push(file);
    drop(pool);
    ARRIVED.notify_one();
}

fn serve() {
    let mut pool = lock(&POOL);
    loop {
        let woken = ARRIVED.wait_timeout_while(pool, IDLE_TIME, |pool| pool.waiting.is_empty());
        (pool, _) = woken.unwrap_or_else(PoisonError::into_inner);
        let Some(file) = pool.waiting.pop() else {
            pool.threads -= 1;
            return;
        };
        drop(pool);
        drop(file);
        pool = lock(&POOL);
        pool.open -= 1;
    }
}
