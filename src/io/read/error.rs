//! Why a file could not be read.

use std::fmt::{self, Display};

/// A file that cannot be read, or not without guessing. The message names the place, the value and
/// what is allowed, and the option that would settle a doubt.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    line: Option<u64>,
    message: String,
}

impl ReadError {
    pub(in crate::io) fn new(message: impl Display) -> Self {
        Self { line: None, message: message.to_string() }
    }

    pub(in crate::io) fn at(line: u64, message: impl Display) -> Self {
        Self { line: Some(line), message: message.to_string() }
    }

    pub(in crate::io) fn in_row(row: usize, message: impl Display) -> Self {
        Self::new(format_args!("row {row} (counting from 0): {message}"))
    }

    /// The line at fault, counting from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl From<std::io::Error> for ReadError {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}

/// A value from a file, quoted and short enough for a message.
pub(super) fn quoted(value: &str) -> String {
    match value.char_indices().nth(60) {
        Some((cut, _)) => format!("{:?}…", &value[..cut]),
        None => format!("{value:?}"),
    }
}
