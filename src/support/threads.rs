//! The few ways in which work is shared among threads. Results never depend on the sharing.

use std::cell::Cell;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// Below this many cheap items, waking the pool costs more than it saves.
pub(crate) const BLOCK: usize = 1 << 14;

thread_local! {
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` without the thread pool. That is needed for work that other threads wait for: a
/// thread that waits for the pool takes on other jobs meanwhile, and one of those might wait for
/// this work, which would be a deadlock.
pub(crate) fn alone<R>(work: impl FnOnce() -> R) -> R {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_ALONE.set(self.0);
        }
    }
    let _restore = Restore(IS_ALONE.replace(true));
    work()
}

/// Whether work may go to a pool. It may not if the system refuses the threads of the global one, since
/// rayon would then panic.
#[cfg(feature = "parallel")]
fn has_pool() -> bool {
    static IS_STARTED: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
        // The error for a pool that runs already has no source.
        let outcome = rayon::ThreadPoolBuilder::new().build_global();
        outcome.err().is_none_or(|error| std::error::Error::source(&error).is_none())
    });
    !IS_ALONE.get() && (rayon::current_thread_index().is_some() || *IS_STARTED)
}

/// Calls `work` with each number below `count`, each as a job of its own. The closure is a trait object, so
/// that the pool's code is compiled once.
fn spread(count: usize, work: &(dyn Fn(usize) + Sync)) {
    #[cfg(feature = "parallel")]
    if count > 1 && has_pool() {
        return (0..count).into_par_iter().with_max_len(1).for_each(work);
    }
    (0..count).for_each(work);
}

/// Does each job, and returns the results in the jobs' order.
pub(crate) fn map<J: Send, R: Send>(jobs: Vec<J>, work: impl Fn(J) -> R + Sync) -> Vec<R> {
    let slots: Vec<_> = jobs.into_iter().map(|job| Mutex::new((Some(job), None))).collect();
    spread(slots.len(), &|i| {
        let mut slot = slots[i].lock().unwrap_or_else(PoisonError::into_inner);
        slot.1 = slot.0.take().map(&work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

/// Does one job for each block of `0..len`.
pub(crate) fn blocks<R: Send>(
    len: usize,
    work: impl Fn(Range<usize>) -> R + Sync + Send,
) -> Vec<R> {
    map((0..len).step_by(BLOCK).map(|start| start..len.min(start + BLOCK)).collect(), work)
}

/// The vector of `item(0)` to `item(len - 1)`.
pub(crate) fn generate<R: Send>(len: usize, item: impl Fn(usize) -> R + Sync + Send) -> Vec<R> {
    let mut items = crate::support::memory::with_capacity(len);
    #[cfg(feature = "parallel")]
    if len > BLOCK && has_pool() {
        items.par_extend((0..len).into_par_iter().with_min_len(BLOCK / 2).map(item));
        return items;
    }
    items.extend((0..len).map(item));
    items
}

/// Calls `work` with each number below `len`.
pub(crate) fn for_each(len: usize, work: impl Fn(usize) + Sync + Send) {
    spread(len.div_ceil(BLOCK), &|block| {
        (block * BLOCK..len.min((block + 1) * BLOCK)).for_each(&work)
    });
}

/// Does two jobs, side by side if together they have `size` items and that is worth it.
pub(crate) fn join<R: Send>(
    size: usize,
    first: impl FnOnce() -> R + Send,
    second: impl FnOnce() -> R + Send,
) -> [R; 2] {
    if cfg!(feature = "parallel") && size > BLOCK / 4 {
        #[cfg(feature = "parallel")]
        if has_pool() {
            return rayon::join(first, second).into();
        }
    }
    [first(), second()]
}
