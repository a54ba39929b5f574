//! A text whose slices can tell their line.

use super::number::{Mark, refusal};
use super::table::try_point;
use super::{ReadError, Readable};

/// About so many bytes of a text are one thread's job.
pub(super) const PART: usize = 1 << 18;

pub(super) fn line_ends(text: &str) -> u64 {
    memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64
}

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    /// The one that it starts on.
    pub(super) line: u64,
}

impl Source<'_> {
    /// The rest of the text, from where `slice` starts.
    pub(super) fn from(self, slice: &str) -> Self {
        let offset = slice.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        let (before, text) = self.text.split_at_checked(offset).unwrap_or((self.text, ""));
        Self { text, line: self.line + line_ends(before) }
    }

    pub(super) fn error(self, slice: &str, message: impl std::fmt::Display) -> ReadError {
        ReadError::at(self.from(slice).line, message)
    }

    /// The point that `numbers` start with. `whole` is the text that they are from.
    pub(super) fn point<'s, T: Readable, const N: usize>(
        self,
        whole: &str,
        mut numbers: impl Iterator<Item = &'s str>,
    ) -> Result<[T; N], ReadError> {
        try_point(|axis| {
            let text = numbers.next().unwrap_or(&whole[..0]);
            Mark::Point.read(text).map_err(|allowed| {
                self.error(
                    text,
                    refusal(["x", "y", "z"].get(axis).unwrap_or(&"a coordinate"), text, allowed),
                )
            })
        })
    }
}
