//! The few ways in which work is shared among threads. Results never depend on the sharing.

use std::cell::Cell;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

#[cfg(feature = "parallel")]
use {
    super::progress::Scope,
    rayon::prelude::*,
    std::sync::atomic::{AtomicU32, Ordering::Relaxed},
};

use super::progress;

/// Below this many cheap items, waking the pool costs more than it saves.
pub(crate) const BLOCK: usize = 1 << 14;

/// A long list of jobs is worked off in rounds, with so many for each thread. That bounds the memory of their results.
#[cfg(feature = "parallel")]
const JOBS_A_THREAD: usize = 8;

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

/// Whether work may go to a pool. It may not if the system refuses the threads of the global one, since rayon would
/// then panic, nor in a fork of the process that started them, where they are gone.
#[cfg(feature = "parallel")]
fn has_pool() -> bool {
    static STARTED_IN: AtomicU32 = AtomicU32::new(0);
    static IS_STARTED: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
        // The error for a pool that runs already has no source.
        let outcome = rayon::ThreadPoolBuilder::new().build_global();
        outcome.err().is_none_or(|error| std::error::Error::source(&error).is_none())
    });
    let is_same_process = || {
        let process = if cfg!(unix) { std::process::id() } else { 0 };
        STARTED_IN
            .compare_exchange(0, process, Relaxed, Relaxed)
            .err()
            .is_none_or(|first| first == process)
    };
    !IS_ALONE.get()
        && (rayon::current_thread_index().is_some() || (is_same_process() && *IS_STARTED))
}

/// Runs a job of the pool for the [`Progress`](progress::Progress) that the caller has left.
///
/// A thread that waits for the pool takes on the jobs of other callers, so it must be unwatched meanwhile.
#[cfg(feature = "parallel")]
fn on_behalf<R>(caller: &Scope, work: impl FnOnce() -> R) -> R {
    let _scope = Scope::enter(caller.outer.clone());
    progress::checkpoint();
    work()
}

/// Calls `work` with each number below `count`, each as a job of its own. The closure is a trait object, so
/// that the pool's code is compiled once.
fn spread(count: usize, work: &(dyn Fn(usize) + Sync)) {
    #[cfg(feature = "parallel")]
    if count > 1 && has_pool() {
        let (caller, jobs) = (Scope::unwatched(), (0..count).into_par_iter().with_max_len(1));
        return jobs.for_each(|job| on_behalf(&caller, || work(job)));
    }
    for job in 0..count {
        progress::checkpoint();
        work(job);
    }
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

/// The jobs in rounds. A single job does not start the pool.
fn rounds<J>(jobs: impl Iterator<Item = J>) -> impl Iterator<Item = Vec<J>> {
    let mut jobs = jobs.fuse();
    std::iter::from_fn(move || {
        let round: Vec<J> = jobs.by_ref().take(2).collect();
        #[cfg(feature = "parallel")]
        if round.len() == 2 && has_pool() {
            let more = JOBS_A_THREAD * rayon::current_num_threads() - 2;
            return Some(round.into_iter().chain(jobs.by_ref().take(more)).collect());
        }
        (!round.is_empty()).then_some(round)
    })
}

/// [`map`] that does the jobs a round at a time, as their results are asked for.
pub(crate) fn lazy_map<J: Send, R: Send>(
    jobs: impl Iterator<Item = J>,
    work: impl Fn(J) -> R + Sync,
) -> impl Iterator<Item = R> {
    rounds(jobs).flat_map(move |round| map(round, &work))
}

/// Hands the result of each job to `consume`, in order, until that fails. While the pool does one round, the calling
/// thread consumes the last and makes the jobs of the next. So it can read or write a file meanwhile.
#[cfg(feature = "io")]
pub(crate) fn pipeline<J: Send, R: Send, E>(
    jobs: impl Iterator<Item = J>,
    work: impl Fn(J) -> R + Sync,
    mut consume: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let (mut rounds, mut results) = (rounds(jobs), Vec::new());
    let mut next = Ok(rounds.next());
    while let Some(mut round) = std::mem::replace(&mut next, Ok(None))? {
        let mut earlier = std::mem::take(&mut results);
        side_by_side(
            round.len(),
            &mut || results = map(std::mem::take(&mut round), &work),
            &mut || next = earlier.drain(..).try_for_each(&mut consume).map(|()| rounds.next()),
        );
    }
    results.into_iter().try_for_each(consume)
}

/// Runs `own` on this thread, and `shared`, which is so many `jobs`, on any.
#[cfg(feature = "io")]
fn side_by_side(jobs: usize, shared: &mut (dyn FnMut() + Send), own: &mut dyn FnMut()) {
    if jobs > 1 {
        #[cfg(feature = "parallel")]
        if has_pool() {
            let caller = Scope::unwatched();
            return rayon::in_place_scope(|scope| {
                scope.spawn(|_| on_behalf(&caller, shared));
                on_behalf(&caller, own);
            });
        }
    }
    own();
    shared();
}

/// The blocks of `0..len`.
pub(crate) fn ranges(len: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(BLOCK).map(move |start| start..len.min(start + BLOCK))
}

/// Does one job for each block of `0..len`.
pub(crate) fn blocks<R: Send>(
    len: usize,
    work: impl Fn(Range<usize>) -> R + Sync + Send,
) -> Vec<R> {
    map(ranges(len).collect(), work)
}

/// The vector of `item(0)` to `item(len - 1)`.
pub(crate) fn generate<R: Send>(len: usize, item: impl Fn(usize) -> R + Sync + Send) -> Vec<R> {
    let mut items = crate::support::memory::with_capacity(len);
    #[cfg(feature = "parallel")]
    if len > BLOCK && has_pool() {
        let caller = Scope::unwatched();
        let numbers = (0..len).into_par_iter().with_min_len(BLOCK / 4).with_max_len(BLOCK);
        let checkpoint = || caller.outer.iter().for_each(progress::Progress::checkpoint);
        items.par_extend(numbers.map_init(checkpoint, |(), number| item(number)));
        return items;
    }
    for block in ranges(len) {
        progress::checkpoint();
        items.extend(block.map(&item));
    }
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
            let caller = Scope::unwatched();
            return rayon::join(|| on_behalf(&caller, first), || on_behalf(&caller, second)).into();
        }
    }
    [first(), second()]
}
