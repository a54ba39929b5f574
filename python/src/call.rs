//! Calling the library without the GIL, so that Ctrl-C stops it.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use equidist::{Error, Progress};
use pyo3::exceptions::PySystemError;
use pyo3::prelude::*;

pyo3::import_exception!(equidist._errors, InputError);

/// Work on fewer items than this is too short to be worth a thread.
const MIN_WATCHED: usize = 1000;

/// The size of work whose length cannot be told from its input.
pub const LONG: usize = usize::MAX;

pub fn refusal(error: Error) -> PyErr {
    match error {
        Error::Site { index, reason, .. } => InputError::new_err((reason.to_string(), index)),
        _ => InputError::new_err((error.to_string(),)),
    }
}

/// Does `work` on about `size` items.
///
/// Python handles signals only on its main thread, so long work gets a thread of its own, and this one looks for signals
/// meanwhile. After a signal it cancels the work, and does not wait for that to reach a checkpoint.
pub fn call<R: Send + 'static>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce() -> Result<R, Error> + Send + 'static,
) -> PyResult<R> {
    py.detach(|| {
        if size < MIN_WATCHED {
            return work().map_err(refusal);
        }
        let (progress, (sender, results)) = (Progress::new(), channel());
        let watched = progress.clone();
        start(Box::new(move || drop(sender.send(watched.watch(work).flatten()))))?;
        loop {
            match results.recv_timeout(Duration::from_millis(50)) {
                Ok(result) => return result.map_err(refusal),
                Err(RecvTimeoutError::Timeout) => {
                    Python::attach(|py| py.check_signals()).inspect_err(|_| progress.cancel())?
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PySystemError::new_err("equidist has a bug; please report it"));
                }
            }
        }
    })
}

fn start(job: Box<dyn FnOnce() + Send>) -> std::io::Result<()> {
    thread::Builder::new().stack_size(8 << 20).spawn(job).map(drop)
}
