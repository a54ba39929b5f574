//! From bytes in any common encoding to text with plain line ends.

use std::io::Read;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::memchr;

use super::source::Source;
use super::{ReadError, ReadOptions, other_formats, pieces};
use crate::support::memory;

pub(super) const BOM: char = '\u{feff}';

/// Larger inputs should be `.npy`.
pub(super) const MAX_BYTES: u64 = 8 << 30;

pub(super) fn check_size(bytes: u64) -> Result<(), ReadError> {
    if bytes > MAX_BYTES {
        return Err(ReadError::new("the file is over the limit of 8 GiB for text; use .npy"));
    }
    Ok(())
}

/// The first bytes of a file, unless they show a format that is not read.
pub(super) fn read_start(
    reader: &mut dyn Read,
    options: &ReadOptions,
) -> Result<Vec<u8>, ReadError> {
    let mut start = Vec::new();
    reader.take(pieces::LENGTH).read_to_end(&mut start)?;
    other_formats::check_binary(&start)?;
    let preview = pieces::preview(&start, known_encoding(&start, options).unwrap_or_default());
    other_formats::check_text(&preview.unwrap_or_default()).map(|()| start)
}

/// All of a file that is read whole.
pub(super) fn read_all(reader: impl Read) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    let mut reader = reader.take(1 << 16);
    reader.read_to_end(&mut bytes)?;
    // An endless stream of zeros is no file of any format.
    if bytes.len() < 1 << 16 || bytes.iter().any(|&byte| byte != 0) {
        reader.set_limit(MAX_BYTES);
        loop {
            let more = bytes.len().clamp(1 << 16, 1 << 30);
            memory::reserve(&mut bytes, more)?;
            if reader.by_ref().take(more as u64).read_to_end(&mut bytes)? < more {
                break;
            }
        }
    }
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

/// UTF-16 without a mark shows itself by the zero half of each ASCII character.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(500);
    let mostly_zero = |half: usize| {
        2 * pairs().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() > pairs().len()
    };
    [UTF_16BE, UTF_16LE]
        .into_iter()
        .zip(0..)
        .find(|&(_, half)| mostly_zero(half))
        .map(|found| found.0)
}

/// Text in a code page almost never holds a valid UTF-8 sequence, let alone more of them than faults. So
/// text is UTF-8, if perhaps damaged, where this is positive.
pub(super) fn evidence_of_utf8(bytes: &[u8]) -> i64 {
    let balance = |chunk: std::str::Utf8Chunk<'_>| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64
            - 2 * chunk.invalid().len() as i64
    };
    if bytes.is_ascii() { 0 } else { bytes.utf8_chunks().map(balance).sum() }
}

/// Empties the lines of a Markdown fence round the whole text, which come along when it is pasted.
fn unfenced(text: String) -> String {
    match text
        .trim_end()
        .strip_suffix("```")
        .filter(|_| text.starts_with("```"))
        .and_then(|inside| Some(&inside[inside.find('\n')?..]))
    {
        Some(inside) => inside.into(),
        None => text,
    }
}

/// The encoding that the start of a file or the options give, if any.
pub(super) fn known_encoding(
    start: &[u8],
    options: &ReadOptions,
) -> Result<Option<&'static Encoding>, ReadError> {
    let named = options.encoding.as_ref().map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            ReadError::new(format!(
                "the encoding {label:?} is unknown; try utf-8, utf-16, windows-1252 or shift_jis"
            ))
        })
    });
    let marked = Encoding::for_bom(start).map(|found| found.0);
    Ok(marked.or(named.transpose()?).or_else(|| unmarked_utf16(start)))
}

pub(super) fn decode(
    bytes: Vec<u8>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<String, ReadError> {
    let text = match known_encoding(&bytes, options)? {
        Some(encoding) => into_utf8(bytes, encoding)?,
        None => guess(bytes, 0, notes)?,
    };
    Ok(unfenced(plain(without_padding(without_bom(text)), 1)?))
}

pub(super) fn without_bom(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches(BOM).len());
    text
}

/// Old programs pad the end of a file.
pub(super) fn without_padding(mut text: String) -> String {
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    text
}

/// Decodes text of no known encoding. `earlier` is the [`evidence_of_utf8`] in what came before it.
pub(super) fn guess(
    bytes: Vec<u8>,
    earlier: i64,
    notes: &mut Vec<String>,
) -> Result<String, ReadError> {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Ok(text),
        Err(error) => error.into_bytes(),
    };
    if earlier + evidence_of_utf8(&bytes) > 0 {
        notes.push("the text is UTF-8 with some damaged bytes, which were read as \u{fffd}".into());
        return Ok(String::from_utf8_lossy(&bytes).into_owned());
    }
    notes.push(
        "the text is not UTF-8 and was read as windows-1252; if names look wrong, give --encoding"
            .into(),
    );
    into_utf8(bytes, WINDOWS_1252)
}

/// A character that `part` leaves unfinished comes out with the next.
pub(super) fn decode_part(
    decoder: &mut Decoder,
    part: &[u8],
    is_last: bool,
) -> Result<String, ReadError> {
    let room = decoder.max_utf8_buffer_length_without_replacement(part.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(part, &mut text, is_last).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => Err(not_valid(decoder.encoding())),
    }
}

fn not_valid(encoding: &'static Encoding) -> ReadError {
    ReadError::new(format!("the text is not valid {}; give --encoding", encoding.name()))
}

/// Frees the bytes as it goes, since both texts together would be the peak of memory.
fn into_utf8(mut bytes: Vec<u8>, encoding: &'static Encoding) -> Result<String, ReadError> {
    if encoding == UTF_8 {
        return String::from_utf8(bytes).map_err(|_| not_valid(encoding));
    }
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    let step = bytes.len().div_ceil(32);
    // A vector can only give back its end.
    bytes.reverse();
    while !bytes.is_empty() {
        let part: Vec<u8> = bytes.drain(bytes.len().saturating_sub(step)..).rev().collect();
        bytes.shrink_to_fit();
        text.push_str(&decode_part(&mut decoder, &part, bytes.is_empty())?);
    }
    Ok(text)
}

/// A text that starts on `line`, with plain line ends.
pub(super) fn plain(mut text: String, line: u64) -> Result<String, ReadError> {
    if memchr(b'\r', text.as_bytes()).is_some() {
        text = with_plain_line_ends(text);
    }
    match memchr(0, text.as_bytes()) {
        Some(place) => Err(Source { text: &text, line }.error(
            &text[place..],
            "there is a NUL byte, so this is not plain text, and it is no binary format that can be read",
        )),
        None => Ok(text),
    }
}

/// Works in place, since a copy would be the peak of memory.
fn with_plain_line_ends(text: String) -> String {
    let (mut bytes, mut kept, mut start) = (text.into_bytes(), 0, 0);
    while start < bytes.len() {
        let end = memchr(b'\r', &bytes[start..]).map_or(bytes.len(), |length| start + length);
        bytes.copy_within(start..end, kept);
        (kept, start) = (kept + end - start, end + 1);
        if !matches!(bytes[end..], [] | [_, b'\n', ..] | [_, b'\r', b'\n', ..]) {
            bytes[kept] = b'\n';
            kept += 1;
        }
    }
    bytes.truncate(kept);
    // Only ASCII has changed.
    String::from_utf8(bytes).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, UTF_8, UTF_16LE};

    use super::into_utf8;

    #[test]
    fn a_character_may_straddle_two_parts_but_not_the_end() {
        let utf16 = "a𝄞".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for (encoding, bytes, text) in [
            (UTF_8, "a𝄞".into(), "a𝄞"),
            (UTF_16LE, utf16, "a𝄞"),
            (SHIFT_JIS, vec![b'a', 0x82, 0xa0], "aあ"),
        ] {
            for count in 1..100 {
                let mut bytes = bytes.repeat(count);
                assert_eq!(into_utf8(bytes.clone(), encoding).unwrap(), text.repeat(count));
                bytes.pop();
                assert!(into_utf8(bytes, encoding).is_err());
            }
        }
    }
}
