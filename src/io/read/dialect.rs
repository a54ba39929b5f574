//! Splitting a table into records.

use std::ops::ControlFlow;

use memchr::{memchr, memchr2};
use smallvec::SmallVec;

use super::ReadError;
use super::angle::{hemisphere, looks_like_angle};
use super::number::looks_numeric;
use super::source::{PART, Source, line_ends};
use super::text::BOM;

/// Records that are looked at to tell a table's layout.
const SAMPLE: usize = 300;

/// Wider tables are refused.
pub(super) const MAX_COLUMNS: usize = 10_000;

/// The fields of a record, and the positions of those that are in quotes.
#[derive(Default)]
pub(super) struct Fields<'a> {
    pub(super) texts: SmallVec<[&'a str; 8]>,
    pub(super) quoted: SmallVec<[usize; 8]>,
}

pub(super) struct Record {
    pub(super) line: u64,
    pub(super) fields: Vec<String>,
    pub(super) starts_with_quote: bool,
    /// Whether it is a header, though its names may be numbers.
    pub(super) is_header: bool,
}

impl Record {
    pub(super) fn numbers(&self) -> usize {
        let is_number =
            |field: &&String| !self.is_header && (looks_numeric(field) || looks_like_angle(field));
        self.fields.iter().filter(is_number).count()
    }

    pub(super) fn is_comment(&self) -> bool {
        self.fields.first().is_some_and(|field| is_comment(field))
    }
}

pub(super) fn is_comment(text: &str) -> bool {
    (text.starts_with(['#', '%']) || text.starts_with("//")) && !is_failed_formula(text)
}

/// What a spreadsheet saves in place of a value, such as `#N/A` or `#DIV/0!`.
fn is_failed_formula(text: &str) -> bool {
    let Some(word) = text.strip_prefix('#') else { return false };
    let is_code =
        |code: &str| code.len() > 2 && code.chars().all(|c| c.is_uppercase() || "/0¡¿".contains(c));
    ["N/A", "N/B", "N/D", "NV"].contains(&word)
        || word.strip_suffix(['!', '?']).is_some_and(is_code)
}

/// Fields between runs of blanks, where double quotes hold blanks in. The parts of 33° 30′ S stay together.
pub(super) fn split_at_blanks(line: &str) -> Fields<'_> {
    let (mut fields, mut rest) = (Fields::default(), line.trim());
    while !rest.is_empty() && fields.texts.len() < 2 * MAX_COLUMNS {
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        fields.quoted.extend(quoted.map(|_| fields.texts.len()));
        let (field, after) = quoted.unwrap_or_else(|| rest.split_at(field_length(rest)));
        fields.texts.push(field);
        rest = after.trim_start();
    }
    fields
}

fn field_length(text: &str) -> usize {
    let word_end =
        |start: usize| text[start..].find([' ', '\t']).map_or(text.len(), |end| start + end);
    let mut end = word_end(0);
    while text[..end].contains('°')
        && text[..end].ends_with(['°', '\'', '′', '"', '″'])
        && text[end..].starts_with(' ')
    {
        let next = &text[end + 1..word_end(end + 1)];
        let is_part = !next.contains('°') && next.contains(['\'', '′', '"', '″']);
        if !(is_part || hemisphere(next).is_some()) || !looks_like_angle(&text[..word_end(end + 1)])
        {
            break;
        }
        end = word_end(end + 1);
    }
    end
}

/// The positions of the fields that start with a quotation mark, in the text of a record.
fn quoted_fields(record: &[u8], delimiter: u8) -> SmallVec<[usize; 8]> {
    let (mut quoted, mut column, mut is_blank, mut is_inside) = (SmallVec::new(), 0, true, false);
    for &byte in record {
        if byte == b'"' && (is_blank || quoted.last() == Some(&column)) {
            quoted.extend(is_blank.then_some(column));
            (is_blank, is_inside) = (false, !is_inside);
        } else if byte == delimiter && !is_inside {
            (column, is_blank) = (column + 1, true);
        } else {
            is_blank &= byte == b' ';
        }
    }
    quoted
}

/// The length of the whole records that a text starts with, up to the first that reaches beyond `least` bytes.
///
/// As in the `csv` crate, a quotation mark opens only at the start of a field, and two inside stand for one.
fn length_of_records(text: &str, delimiter: u8, least: usize) -> usize {
    let (bytes, mut place, mut is_closed_here) = (text.as_bytes(), 0, false);
    loop {
        let early = bytes.get(place..least.min(bytes.len())).unwrap_or_default();
        let late = || Some(early.len() + memchr2(b'"', b'\n', &bytes[place + early.len()..])?);
        let Some(gap) = memchr(b'"', early).or_else(late) else { return text.len() };
        let opens = (is_closed_here && gap == 0)
            || bytes[..place + gap]
                .last()
                .is_none_or(|&before| [delimiter, b'\n'].contains(&before));
        (place, is_closed_here) = (place + gap + 1, false);
        if bytes[place - 1] == b'\n' {
            // The crate would skip a byte-order mark at the start of the next part.
            if !text[place..].starts_with(BOM) {
                return place;
            }
        } else if opens && delimiter != b' ' {
            let Some(length) = memchr(b'"', &bytes[place..]) else { return text.len() };
            (place, is_closed_here) = (place + length + 1, true);
        }
    }
}

/// Cuts a table between its records, into parts that can be read side by side.
pub(super) fn parts(text: &str, delimiter: u8) -> impl Iterator<Item = Source<'_>> {
    let mut rest = Source { text, line: 1 };
    std::iter::from_fn(move || {
        let (part, after) = rest.text.split_at(length_of_records(rest.text, delimiter, PART));
        let line = rest.line;
        rest = Source { text: after, line: line + line_ends(part) };
        (!part.is_empty()).then_some(Source { text: part, line })
    })
}

/// Calls `visit` with the line and the trimmed fields of each record that is not empty.
pub(super) fn for_each_record(
    Source { text, line: first_line }: Source<'_>,
    delimiter: u8,
    mut visit: impl FnMut(u64, &Fields<'_>) -> Result<ControlFlow<()>, ReadError>,
) -> Result<(), ReadError> {
    let mut visit = |line, fields: &Fields<'_>| {
        if fields.texts.iter().all(|field| field.is_empty()) {
            Ok(false)
        } else {
            visit(line, fields).map(|flow| flow.is_break())
        }
    };
    if delimiter == b' ' {
        for (line, content) in (first_line..).zip(text.lines()) {
            if visit(line, &split_at_blanks(content))? {
                break;
            }
        }
        return Ok(());
    }
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(ReadError::new)? {
        // The reader counts a record from before the empty lines that lead up to it.
        let (line, start) = record.position().map_or((0, 0), |at| (at.line(), at.byte() as usize));
        let skipped = text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        let line = first_line + line - 1 + skipped as u64;
        let raw = &text.as_bytes()[start + skipped..reader.position().byte() as usize];
        let has_quotes = memchr(b'"', raw).is_some();
        if has_quotes
            && record.as_slice().contains('\n')
            && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
        {
            return Err(ReadError::at(line, "a quotation mark is opened here and never closed"));
        }
        let mut fields = Fields::default();
        record.iter().take(2 * MAX_COLUMNS).for_each(|field| fields.texts.push(unwrapped(field)));
        if has_quotes {
            fields.quoted = quoted_fields(raw, delimiter);
        }
        if visit(line, &fields)? {
            break;
        }
    }
    Ok(())
}

/// A field without the blanks round it, and without quotes that came after a blank.
fn unwrapped(field: &str) -> &str {
    let trimmed = field.trim();
    let inside = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|_| field.starts_with(' ')).unwrap_or(trimmed)
}

/// The first records, as far as they can be read.
pub(super) fn sample(text: &str, delimiter: u8) -> Vec<Record> {
    let (mut records, mut count) = (Vec::new(), 0);
    // An error here is met again when the whole table is read.
    let _ = for_each_record(Source { text, line: 1 }, delimiter, |line, fields| {
        count += usize::from(!is_comment(fields.texts[0]));
        let (starts_with_quote, fields) = (fields.quoted.first() == Some(&0), fields.texts.iter());
        records.push(Record {
            line,
            fields: fields.map(|&field| field.into()).collect(),
            starts_with_quote,
            is_header: false,
        });
        Ok(if count < SAMPLE && records.len() < 100 * SAMPLE {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        })
    });
    records
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::super::source::line_ends;
    use super::{Source, for_each_record, length_of_records};

    /// Each record with its line, up to any error.
    fn records(text: &str, line: u64, delimiter: u8) -> Vec<String> {
        let mut found = Vec::new();
        let outcome = for_each_record(Source { text, line }, delimiter, |line, fields| {
            found.push(format!("{line} {:?}", fields.texts));
            Ok(ControlFlow::Continue(()))
        });
        found.extend(outcome.err().map(|_| "error".into()));
        found
    }

    #[test]
    fn a_table_has_the_same_records_wherever_it_is_cut() {
        let mut rng = fastrand::Rng::with_seed(1);
        for delimiter in [b',', b' '].repeat(3000) {
            let marks = ['a', '"', '"', ',', ' ', '\n', '\n', '\u{feff}'];
            let text: String =
                ['a'].into_iter().chain((0..16).flat_map(|_| rng.choice(marks))).collect();
            let (early, late) = text.split_at(length_of_records(&text, delimiter, rng.usize(..20)));
            let mut found = records(early, 1, delimiter);
            if found.last().is_none_or(|last| last != "error") {
                found.extend(records(late, 1 + line_ends(early), delimiter));
            }
            assert_eq!(found, records(&text, 1, delimiter), "{early:?} {late:?}");
        }
    }
}
