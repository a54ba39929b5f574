//! Watching long work from another thread, and stopping it.
//!
//! Each thread knows the [`Progress`] that it works for. Long loops call [`checkpoint`], which unwinds to
//! [`Progress::watch`] once that has been cancelled. So no algorithm has to carry a flag or return early.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::Error;

/// A handle that tells how far some work has come, and can cancel it. Clones are handles to the same work.
///
/// ```
/// use equidist::{Error, Euclidean, Progress, Voronoi};
///
/// let progress = Progress::new();
/// let build = || Voronoi::new(Euclidean, [[0, 0], [1, 0], [0, 3]]);
/// assert_eq!(progress.watch(build)??.len(), 3);
///
/// // Another thread would do this, with a clone.
/// progress.cancel();
/// assert!(matches!(progress.watch(build), Err(Error::Cancelled { .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[doc(alias("cancel", "interrupt"))]
pub struct Progress(Arc<State>);

#[derive(Debug, Default)]
struct State {
    is_cancelled: AtomicBool,
    count: Mutex<Option<Count>>,
}

#[derive(Clone, Copy, Debug)]
struct Count {
    step: Step,
    done: usize,
    total: usize,
}

/// The kinds of work that are counted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Sites,
    Segments,
    Triangles,
    Cells,
    Queries,
    Pixels,
    Relaxation,
    #[cfg(feature = "io")]
    Writing,
}

/// What a cancelled thread unwinds with.
struct Cancelled;

thread_local! {
    static CURRENT: RefCell<Option<Progress>> = const { RefCell::new(None) };
}

impl Progress {
    /// A handle that watches nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs `work`, and watches the calls to this library that it makes on this thread.
    ///
    /// Cancelling unwinds the stack as far as here, though without a panic's message. Diagrams that were being read or
    /// edited stay valid. Where panics abort, `work` runs to its end first.
    ///
    /// # Errors
    ///
    /// [`Error::Cancelled`] if [`cancel`](Self::cancel) was called before `work` ended.
    pub fn watch<R>(&self, work: impl FnOnce() -> R) -> Result<R, Error> {
        let _scope = Scope::enter(Some(self.clone()));
        match catch_unwind(AssertUnwindSafe(work)) {
            Ok(result) if !self.0.is_cancelled.load(Relaxed) => Ok(result),
            Err(panic) if !panic.is::<Cancelled>() => resume_unwind(panic),
            _ => Err(Error::Cancelled {}),
        }
    }

    /// Stops the work, and any that is watched with this handle later.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// Words for what is being done, and the share of that which is finished. It is `None` between the steps that are
    /// counted. The words may change from one release to the next.
    pub fn step(&self) -> Option<(&'static str, f64)> {
        let Count { step, done, total } = (*self.count())?;
        let words = match step {
            Step::Sites => "inserting sites",
            Step::Segments => "inserting segments",
            Step::Triangles => "refining triangles",
            Step::Cells => "drawing cells",
            Step::Queries => "answering queries",
            Step::Pixels => "filling pixels",
            Step::Relaxation => "relaxing",
            #[cfg(feature = "io")]
            Step::Writing => "writing cells",
        };
        Some((words, done.min(total) as f64 / total.max(1) as f64))
    }

    fn count(&self) -> MutexGuard<'_, Option<Count>> {
        self.0.count.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    pub(super) fn checkpoint(&self) {
        if cfg!(panic = "unwind") && self.0.is_cancelled.load(Relaxed) && !std::thread::panicking()
        {
            resume_unwind(Box::new(Cancelled));
        }
    }
}

/// While it lives, the thread works for another [`Progress`] than `outer`, or for none.
pub(crate) struct Scope {
    pub(super) outer: Option<Progress>,
}

impl Scope {
    pub(super) fn enter(progress: Option<Progress>) -> Self {
        Self { outer: CURRENT.try_with(|current| current.replace(progress)).ok().flatten() }
    }

    /// For work that must not be left half done.
    pub(crate) fn unwatched() -> Self {
        Self::enter(None)
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        // That fails only while the thread is ending.
        let _ = CURRENT.try_with(|current| current.replace(self.outer.take()));
    }
}

#[inline]
fn with_current<R>(act: impl FnOnce(&Progress) -> R) -> Option<R> {
    CURRENT.try_with(|current| current.borrow().as_ref().map(act)).ok().flatten()
}

/// Leaves the work if it has been cancelled. It takes a few nanoseconds.
#[inline]
pub(crate) fn checkpoint() {
    with_current(Progress::checkpoint);
}

/// While it lives, a step is counted.
#[must_use]
pub(crate) struct Counting(Option<Progress>);

impl Step {
    /// Starts to count up to `total`, unless this is part of another step.
    pub(crate) fn begin(self, total: usize) -> Counting {
        let begin = |progress: &Progress| {
            let mut count = progress.count();
            count.is_none().then(|| {
                *count = Some(Count { step: self, done: 0, total });
                progress.clone()
            })
        };
        Counting(with_current(begin).flatten())
    }

    pub(crate) fn advance(self, items: usize) {
        with_current(|progress| {
            if let Some(count) = progress.count().as_mut().filter(|count| count.step == self) {
                count.done += items;
            }
        });
    }
}

impl Drop for Counting {
    fn drop(&mut self) {
        if let Some(progress) = &self.0 {
            *progress.count() = None;
        }
    }
}
