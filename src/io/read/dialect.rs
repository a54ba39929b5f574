//! Splitting a table into records.

use std::ops::ControlFlow;

use super::ReadError;
use super::number::looks_numeric;

/// Records that are looked at to tell a table's layout.
const SAMPLE: usize = 300;

pub(super) struct Record {
    pub(super) line: u64,
    pub(super) fields: Vec<String>,
}

impl Record {
    pub(super) fn numbers(&self) -> usize {
        self.fields.iter().filter(|field| looks_numeric(field)).count()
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

/// Fields between runs of blanks, where double quotes hold blanks in.
fn split_at_blanks(line: &str) -> Vec<&str> {
    let (mut fields, mut rest) = (Vec::new(), line.trim());
    while !rest.is_empty() {
        let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let (field, after) = quoted.or_else(|| rest.split_once([' ', '\t'])).unwrap_or((rest, ""));
        fields.push(field);
        rest = after.trim_start();
    }
    fields
}

/// Calls `visit` with the line and the trimmed fields of each record that is not empty.
pub(super) fn for_each_record(
    text: &str,
    delimiter: u8,
    mut visit: impl FnMut(u64, &[&str]) -> Result<ControlFlow<()>, ReadError>,
) -> Result<(), ReadError> {
    let mut visit = |line, fields: &[&str]| {
        if fields.iter().all(|field| field.is_empty()) {
            Ok(false)
        } else {
            visit(line, fields).map(|flow| flow.is_break())
        }
    };
    if delimiter == b' ' {
        for (line, content) in (1..).zip(text.lines()) {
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
        let line = line + skipped as u64;
        let raw = &text.as_bytes()[start + skipped..reader.position().byte() as usize];
        if record.as_slice().contains('\n')
            && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
        {
            return Err(ReadError::at(line, "a quotation mark is opened here and never closed"));
        }
        let fields: smallvec::SmallVec<[&str; 8]> = record.iter().map(unwrapped).collect();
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
    let _ = for_each_record(text, delimiter, |line, fields| {
        count += usize::from(!is_comment(fields[0]));
        records.push(Record { line, fields: fields.iter().map(|&field| field.into()).collect() });
        Ok(if count < SAMPLE && records.len() < 100 * SAMPLE {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        })
    });
    records
}
