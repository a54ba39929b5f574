//! From bytes in any common encoding to text with plain line ends.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{ReadError, ReadOptions};

/// Text is read whole. Larger inputs should be `.npy`, which is streamed.
const MAX_BYTES: u64 = 8 << 30;

/// All of a file that is read whole.
pub(super) fn read_all(reader: impl Read) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    let mut reader = reader.take(1 << 16);
    reader.read_to_end(&mut bytes)?;
    // An endless stream of zeros is no file of any format.
    if bytes.len() < 1 << 16 || bytes.iter().any(|&byte| byte != 0) {
        reader.set_limit(MAX_BYTES);
        reader.read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 > MAX_BYTES {
        return Err(ReadError::new("the file is over the limit of 8 GiB for text; use .npy"));
    }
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

fn binary_file(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] => Some("this is a zip archive or a spreadsheet; save it as CSV"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Some("this is a spreadsheet; save it as CSV"),
        [0x1f, 0x8b, ..] => Some("this file is compressed; unpack it first"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("this is UTF-32; save it as UTF-8"),
        _ => None,
    }
}

/// Text in a code page almost never holds a valid UTF-8 sequence, let alone more of them than faults.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let balance = |chunk: std::str::Utf8Chunk<'_>| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64
            - 2 * chunk.invalid().len() as i64
    };
    bytes.utf8_chunks().map(balance).sum::<i64>() > 0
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

pub(super) fn decode(
    bytes: Vec<u8>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<String, ReadError> {
    if let Some(problem) = binary_file(&bytes) {
        return Err(ReadError::new(problem));
    }
    let named = options.encoding.as_ref().map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            ReadError::new(format!(
                "the encoding {label:?} is unknown; try utf-8, utf-16, windows-1252 or shift_jis"
            ))
        })
    });
    let marked = Encoding::for_bom(&bytes).map(|found| found.0);
    let encoding = match marked.or(named.transpose()?).or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) => encoding,
        None if std::str::from_utf8(&bytes).is_ok() => UTF_8,
        None if is_damaged_utf8(&bytes) => {
            notes.push(
                "the text is UTF-8 with some damaged bytes, which were read as \u{fffd}".into(),
            );
            return decode(
                String::from_utf8_lossy(&bytes).into_owned().into_bytes(),
                options,
                notes,
            );
        }
        None => {
            notes.push("the text is not UTF-8 and was read as windows-1252; if names look wrong, give --encoding".into());
            WINDOWS_1252
        }
    };
    let mut text = match String::from_utf8(bytes) {
        Ok(text) if encoding == UTF_8 => text,
        other => {
            let bytes = other.map_or_else(|error| error.into_bytes(), String::into_bytes);
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            let problem = || {
                ReadError::new(format!(
                    "the text is not valid {}; give --encoding",
                    encoding.name()
                ))
            };
            text.ok_or_else(problem)?.into_owned()
        }
    };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    if let Some(place) = text.find('\0') {
        let line = 1 + text[..place].matches('\n').count() as u64;
        return Err(ReadError::at(
            line,
            "there is a NUL byte, so this is not plain text, and it is no binary format that can be read",
        ));
    } else if text.contains('\r') {
        // One at a time, so that no more than two copies are held.
        for end in ["\r\r\n", "\r\n", "\r"] {
            text = text.replace(end, "\n");
        }
    }
    Ok(unfenced(text))
}
