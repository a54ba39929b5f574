//! Reading UTF-8 text a piece at a time.

use std::io::{BufRead, BufReader, Read, Take};

use encoding_rs::{Encoding, UTF_8};

use super::text::{self, BOM, MAX_BYTES};
use super::{ReadError, ReadOptions};

/// A piece has this many bytes, and then goes on to a comma. So it splits no character and no line end.
pub(super) const LENGTH: u64 = 1 << 16;

/// The text that a file starts with, if the file may be read in pieces.
pub(super) fn as_utf8<'a>(start: &'a [u8], options: &ReadOptions) -> Option<&'a str> {
    let text = start.utf8_chunks().next()?.valid().trim_start_matches(BOM);
    (options.encoding.is_none() && !start.contains(&0)).then_some(text)
}

/// Together they are what [`text::decode`] gives. From a piece that is not UTF-8, the rest is read whole, since
/// only all of it can tell the encoding.
pub(super) struct Utf8Pieces<'a, R> {
    reader: Take<BufReader<R>>,
    notes: &'a mut Vec<String>,
    /// Set by a byte-order mark.
    encoding: Option<&'static Encoding>,
    evidence: i64,
    line: u64,
}

impl<'a, R: Read> Utf8Pieces<'a, R> {
    pub(super) fn new(reader: R, notes: &'a mut Vec<String>) -> Self {
        let reader = BufReader::new(reader).take(MAX_BYTES + 1);
        Self { reader, notes, encoding: None, evidence: 0, line: 1 }
    }

    fn read(&mut self) -> Result<String, ReadError> {
        let (is_first, mut bytes) = (self.reader.limit() > MAX_BYTES, Vec::new());
        self.reader.by_ref().take(LENGTH).read_to_end(&mut bytes)?;
        self.reader.read_until(b',', &mut bytes)?;
        if std::str::from_utf8(&bytes).is_err() {
            self.reader.read_to_end(&mut bytes)?;
        }
        text::check_size(MAX_BYTES + 1 - self.reader.limit())?;
        if is_first && Encoding::for_bom(&bytes).is_some() {
            self.encoding = Some(UTF_8);
        }
        let piece = text::transcode(bytes, self.encoding, self.evidence, self.notes)?;
        let piece =
            text::plain(if is_first { text::without_bom(piece) } else { piece }, self.line)?;
        self.evidence += text::evidence_of_utf8(piece.as_bytes());
        self.line += piece.bytes().filter(|&byte| byte == b'\n').count() as u64;
        Ok(piece)
    }
}

impl<R: Read> Iterator for Utf8Pieces<'_, R> {
    type Item = Result<String, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.read()).filter(|piece| !piece.as_ref().is_ok_and(String::is_empty))
    }
}
