//! Messages, and a line on the terminal that says what long work is doing.

use std::fmt::Display;
use std::io::{IsTerminal, Write, stderr};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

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
                write!(stderr(), "{stage}… {:.0?}", Duration::from_secs(start.elapsed().as_secs()));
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
