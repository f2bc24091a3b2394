//! Does work on several threads and hands over the results in order.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::{iter, thread};

use crate::guard::{WORKING_STACK, on_working_stack};
use crate::memory;

/// How far the work may run ahead of a slow item. This bounds the results that wait in memory.
const WINDOW: usize = 256;
/// More threads than this gain nothing on files, and each reserves a stack.
const MAX_JOBS: usize = 32;

/// Calls `work` on up to `jobs` threads (by default one per core), and `deliver` on each result in
/// the order of the items. `work` takes as many items as it likes and returns a result for each.
/// After `deliver` breaks, no further batch is started.
pub(crate) fn batches_in_order<T: Send, R: Send>(
    items: impl Iterator<Item = T> + Send,
    jobs: Option<NonZeroUsize>,
    work: impl Fn(&mut dyn Iterator<Item = T>) -> Vec<R> + Sync,
    deliver: impl FnMut(R) -> ControlFlow<()> + Send,
) {
    let jobs = jobs.or_else(|| thread::available_parallelism().ok());
    let most = items.size_hint().1.unwrap_or(MAX_JOBS).min(MAX_JOBS);
    let jobs = jobs
        .map_or(1, NonZeroUsize::get)
        .min(most)
        .min(memory::most_threads());
    let items = Mutex::new(items.fuse().enumerate());
    let outbox = Outbox {
        waiting: Mutex::new((BTreeMap::new(), deliver)),
        delivered: AtomicUsize::new(0),
        stopped: AtomicBool::new(false),
        advanced: Condvar::new(),
    };
    let worker = || {
        let _stop = OnPanic(|| outbox.stop());
        while !outbox.stopped.load(SeqCst) {
            let mut indexes = Vec::new();
            let results = work(&mut iter::from_fn(|| {
                let (index, item) = lock(&items).next()?;
                indexes.push(index);
                Some(item)
            }));
            if indexes.is_empty() {
                break;
            }
            assert_eq!(indexes.len(), results.len(), "each item needs a result");
            iter::zip(indexes, results).for_each(|(index, result)| outbox.put(index, result));
        }
    };
    thread::scope(|scope| {
        for _ in 1..jobs {
            // If the system refuses a thread, the others do its share.
            let builder = thread::Builder::new().stack_size(WORKING_STACK);
            let _ = builder.spawn_scoped(scope, worker);
        }
        on_working_stack(worker);
    });
}

/// [`batches_in_order`], with one item in each batch.
pub(crate) fn in_order<T: Send, R: Send>(
    items: impl Iterator<Item = T> + Send,
    jobs: Option<NonZeroUsize>,
    work: impl Fn(T) -> R + Sync,
    deliver: impl FnMut(R) -> ControlFlow<()> + Send,
) {
    let one = |items: &mut dyn Iterator<Item = T>| Vec::from_iter(items.next().map(&work));
    batches_in_order(items, jobs, one, deliver);
}

/// The results of `work` on each of `items`, in order.
pub(crate) fn map<T: Send, R: Send>(
    items: impl Iterator<Item = T> + Send,
    jobs: Option<NonZeroUsize>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let mut results = Vec::new();
    in_order(items, jobs, work, |it| {
        results.push(it);
        ControlFlow::Continue(())
    });
    results
}

/// Results that wait for earlier ones. Whichever worker fills a gap delivers, so no thread has to
/// be woken for each item.
struct Outbox<R, D> {
    waiting: Mutex<(BTreeMap<usize, R>, D)>,
    delivered: AtomicUsize,
    stopped: AtomicBool,
    advanced: Condvar,
}

impl<R, D: FnMut(R) -> ControlFlow<()>> Outbox<R, D> {
    fn put(&self, index: usize, result: R) {
        let mut waiting = lock(&self.waiting);
        let (results, deliver) = &mut *waiting;
        results.insert(index, result);
        let was_full = results.len() > WINDOW;
        while !self.stopped.load(SeqCst)
            && let Some(result) = results.remove(&self.delivered.load(SeqCst))
        {
            self.delivered.fetch_add(1, SeqCst);
            self.stopped.fetch_or(deliver(result).is_break(), SeqCst);
        }
        if was_full {
            self.advanced.notify_all();
        }
        // Only a worker whose own result still waits may rest: someone else holds the earlier item.
        drop(self.advanced.wait_while(waiting, |(results, _)| {
            results.len() > WINDOW && results.contains_key(&index) && !self.stopped.load(SeqCst)
        }));
    }

    fn stop(&self) {
        let _waiting = lock(&self.waiting);
        self.stopped.store(true, SeqCst);
        self.advanced.notify_all();
    }
}

/// A worker that panics must not leave the others waiting for its result.
struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0();
        }
    }
}

/// A panic elsewhere is already reported, and leaves no data here half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn order_holds_when_the_first_item_ends_after_a_full_window() {
        let done = AtomicUsize::new(0);
        let work = |item| {
            while item == 0 && done.load(SeqCst) <= WINDOW {
                thread::yield_now();
            }
            done.fetch_add(1, SeqCst);
            item
        };
        let mut seen = Vec::new();
        in_order(0..2000, NonZeroUsize::new(4), work, |item| {
            seen.push(item);
            ControlFlow::Continue(())
        });
        assert_eq!(seen, Vec::from_iter(0..2000));
    }

    #[test]
    fn order_holds_when_batches_are_longer_than_the_window() {
        let work = |items: &mut dyn Iterator<Item = usize>| {
            let first = items.next();
            let more = first.unwrap_or(0) * 7 % (2 * WINDOW);
            Vec::from_iter(first.into_iter().chain(items.take(more)))
        };
        let mut seen = Vec::new();
        batches_in_order(0..20_000, NonZeroUsize::new(4), work, |item| {
            seen.push(item);
            ControlFlow::Continue(())
        });
        assert_eq!(seen, Vec::from_iter(0..20_000));
    }

    #[test]
    fn a_break_ends_an_endless_run() {
        let mut seen = 0;
        let deliver = |_| {
            seen += 1;
            ControlFlow::Break(())
        };
        in_order(0u64.., NonZeroUsize::new(4), |item| item, deliver);
        assert_eq!(seen, 1);
    }
}
