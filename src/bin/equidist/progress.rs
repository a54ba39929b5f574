//! Messages, and a line on the terminal that says what long work is doing.

use std::fmt::Display;
use std::io::{IsTerminal, Write, stderr};
use std::sync::{LazyLock, Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

use equidist::{Error, Progress};

const BAR_WIDTH: usize = 30;

static PROGRESS: LazyLock<Progress> = LazyLock::new(Progress::new);

/// Runs a job, so that the line can show how far it has come.
pub fn watch<R>(job: impl FnOnce() -> R) -> Result<R, Error> {
    PROGRESS.watch(job)
}

/// A bar while the library counts its work, and otherwise the name of the stage.
fn describe(stage: &str, step: Option<(&str, f64)>, seconds: u64) -> String {
    let Some((words, share)) = step else { return format!("{stage}… {seconds}s") };
    let bar = "#".repeat((share * BAR_WIDTH as f64) as usize);
    format!("{words} [{bar:-<BAR_WIDTH$}] {:3.0}% {seconds}s", 100.0 * share)
}

struct Line {
    stage: Option<String>,
    is_shown: bool,
}

static LINE: Mutex<Line> = Mutex::new(Line { stage: None, is_shown: false });

/// Takes the line off the terminal, and keeps it off while the guard lives.
fn cleared() -> MutexGuard<'static, Line> {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    if std::mem::take(&mut line.is_shown) {
        // Nothing is left to tell if standard error is closed, here and below.
        let _ = write!(stderr(), "\r\x1b[K");
    }
    line
}

/// Names the work that begins now. It shows once the run has taken a second.
pub fn stage(name: impl Display) {
    static CLOCK: Once = Once::new();
    cleared().stage = Some(name.to_string());
    if stderr().is_terminal() {
        CLOCK.call_once(|| drop(std::thread::Builder::new().spawn(tick)));
    }
}

fn tick() {
    let start = Instant::now();
    std::thread::sleep(Duration::from_secs(1));
    loop {
        let mut line = cleared();
        if let Some(stage) = &line.stage {
            let _ =
                write!(stderr(), "{}", describe(stage, PROGRESS.step(), start.elapsed().as_secs()));
            line.is_shown = true;
        }
        drop(line);
        std::thread::sleep(Duration::from_millis(250));
    }
}

pub fn finish() {
    cleared().stage = None;
}

pub fn say(message: impl Display) {
    let _line = cleared();
    let _ = writeln!(stderr(), "{message}");
}

#[test]
fn counted_work_shows_as_a_bar() {
    assert_eq!(describe("reading", None, 3), "reading… 3s");
    assert_eq!(
        describe("reading", Some(("inserting sites", 0.5)), 3),
        "inserting sites [###############---------------]  50% 3s"
    );
}
