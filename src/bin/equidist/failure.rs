//! How a run ends when it does not succeed.

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

use crate::progress;

pub enum Failure {
    /// A file cannot be read or written, or what it holds is refused.
    Input(String),
    /// The arguments make no sense.
    Usage(String),
    /// Whoever was reading the output has stopped, as `head` does.
    ClosedPipe,
}

impl Failure {
    pub fn in_file(path: &Path, problem: impl Display) -> Self {
        let name =
            if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
        Self::Input(format!("{name}: {problem}"))
    }

    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        progress::say(format_args!("error: {message}"));
        ExitCode::from(code)
    }
}

impl From<equidist::Error> for Failure {
    fn from(error: equidist::Error) -> Self {
        match error {
            equidist::Error::Parameter { .. } => Self::Usage(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}
