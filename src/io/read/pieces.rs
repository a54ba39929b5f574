//! Reading text a piece at a time.

use std::io::{BufRead, BufReader, Read, Take};

use encoding_rs::{Decoder, Encoding, UTF_8};

use super::ReadError;
use super::source::line_ends;
use super::text::{self, BOM, MAX_BYTES};

/// A piece has this many bytes, and then goes on to a comma's byte. So it splits no line end, and in UTF-8 no character.
pub(super) const LENGTH: u64 = 1 << 16;

/// The text that a file starts with, unless it is binary.
pub(super) fn preview(start: &[u8], encoding: Option<&'static Encoding>) -> Option<String> {
    let text = encoding.unwrap_or(UTF_8).decode_without_bom_handling(start).0;
    (!text.contains('\0')).then(|| text.trim_start_matches(BOM).into())
}

/// Together they are what [`text::decode`] gives. If the encoding is not known, then from a piece that is not UTF-8
/// the rest is read whole, since only all of it can tell.
pub(super) struct TextPieces<'a, R> {
    reader: Take<BufReader<R>>,
    notes: &'a mut Vec<String>,
    decoder: Option<Decoder>,
    evidence: i64,
    line: u64,
}

impl<'a, R: Read> TextPieces<'a, R> {
    pub(super) fn new(
        reader: R,
        encoding: Option<&'static Encoding>,
        notes: &'a mut Vec<String>,
    ) -> Self {
        let reader = BufReader::new(reader).take(MAX_BYTES + 1);
        let decoder = encoding.map(Encoding::new_decoder_without_bom_handling);
        Self { reader, notes, decoder, evidence: 0, line: 1 }
    }

    fn read(&mut self) -> Result<String, ReadError> {
        let is_first = self.reader.limit() > MAX_BYTES;
        let mut bytes = Vec::with_capacity(2 * LENGTH as usize);
        self.reader.by_ref().take(LENGTH).read_to_end(&mut bytes)?;
        self.reader.read_until(b',', &mut bytes)?;
        if self.decoder.is_none() && std::str::from_utf8(&bytes).is_err() {
            self.reader.read_to_end(&mut bytes)?;
        }
        text::check_size(MAX_BYTES + 1 - self.reader.limit())?;
        let is_last = self.reader.fill_buf()?.is_empty();
        // A decoder must not be used after its last part or a fault, so only success puts it back.
        let mut piece = match self.decoder.take() {
            Some(mut decoder) => {
                let piece = text::decode_part(&mut decoder, &bytes, is_last)?;
                self.decoder = (!is_last).then_some(decoder);
                piece
            }
            None => text::guess(bytes, self.evidence, self.notes)?,
        };
        if is_first {
            piece = text::without_bom(piece);
        }
        if is_last {
            piece = text::without_padding(piece);
        }
        let piece = text::plain(piece, self.line)?;
        self.evidence += text::evidence_of_utf8(piece.as_bytes());
        self.line += line_ends(&piece);
        Ok(piece)
    }
}

impl<R: Read> Iterator for TextPieces<'_, R> {
    type Item = Result<String, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.read()).filter(|piece| !piece.as_ref().is_ok_and(String::is_empty))
    }
}
