//! Finding where a table's data start, and what its columns are.

use super::dialect::{self, Record};
use super::{ReadError, ReadOptions, columns, delimiter, header};

/// A table is a preamble, perhaps a header, and one point a row.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) delimiter: u8,
    pub(super) first_line: u64,
    /// Empty if there is none.
    pub(super) header: Vec<String>,
    pub(super) width: usize,
    pub(super) axes: Vec<usize>,
    /// Whether the decimals of the coordinates are minutes, as in TSPLIB.
    pub(super) has_packed_minutes: bool,
    pub(super) notes: Vec<String>,
}

/// The number of fields up to the last that is not empty.
pub(super) fn filled_width(fields: &[impl AsRef<str>]) -> usize {
    fields.iter().rposition(|field| !field.as_ref().is_empty()).map_or(0, |last| last + 1)
}

impl Layout {
    pub(super) fn detect(
        text: &str,
        options: &ReadOptions,
        dimension: usize,
    ) -> Result<Self, ReadError> {
        let delimiter = options.delimiter.unwrap_or_else(|| delimiter::detect(text, dimension));
        let mut records = dialect::sample(text, delimiter);
        let notes = Vec::from_iter(header::mark_numeric(
            &mut records,
            options.has_numeric_header,
            dimension,
        ));
        let base = Self { delimiter, notes, ..Self::default() };
        let is_data = |record: &&Record| !record.is_comment() && record.numbers() >= dimension;
        let mut widths: Vec<usize> =
            records.iter().filter(is_data).map(|row| row.fields.len()).collect();
        widths.sort_unstable();
        let usual = widths.get(widths.len() / 2).copied();
        let named_axes = |header: &[String]| match &options.columns {
            Some(chosen) => columns::by_choice(header, 0, chosen).ok(),
            None => columns::by_known_names(header, &options.expected, dimension),
        };
        // A line of the preamble has fewer fields than the data, or no number at all.
        let starts_data = |record: &Record| {
            let is_full = usual.is_none_or(|usual| record.fields.len() >= usual.min(dimension + 1));
            !record.is_comment()
                && is_full
                && record.numbers() > 0
                && (is_data(&record) || record.fields.len() == usual.unwrap_or(dimension))
        };
        let first_numbers =
            records.iter().position(|record| starts_data(record) && is_data(&record));
        let preamble = &records[..first_numbers.unwrap_or(records.len())];
        let readings =
            |i: usize| header::readings(&records[i], &records[i + 1..], delimiter, usual);
        let named = (0..preamble.len()).rev().find_map(|i| {
            readings(i).into_iter().find_map(|header| Some((i, named_axes(&header)?, header)))
        });
        if let Some((i, axes, header)) = named {
            return Ok(Self {
                first_line: records[i].line + 1,
                width: header.len(),
                header,
                axes,
                ..base
            });
        }
        let Some(start) = records.iter().position(starts_data) else {
            return match records.iter().rev().find(|record| !record.is_comment()) {
                Some(record) => Err(ReadError::at(
                    record.line,
                    format!(
                        "no row so far has the {dimension} numbers that a point needs; add the missing column, or give --delimiter"
                    ),
                )),
                None => Ok(Self {
                    first_line: u64::MAX,
                    width: dimension,
                    axes: (0..dimension).collect(),
                    ..base
                }),
            };
        };
        let width = usual.unwrap_or(dimension);
        // A comment, or a line that is split otherwise, is only a header if its words say so.
        let is_header = |before: &Record, names: &[String]| {
            names.len() == width
                && ((!before.is_comment() && names.ends_with(&before.fields))
                    || columns::has_known_words(names))
        };
        let header = start
            .checked_sub(1)
            .and_then(|i| readings(i).into_iter().find(|names| is_header(&records[i], names)));
        let header = header.unwrap_or_default();
        let rows: Vec<&Record> =
            records[start..].iter().filter(|record| !record.is_comment()).collect();
        let axes = match &options.columns {
            Some(chosen) => columns::by_choice(&header, width, chosen)?,
            None => columns::by_content(&header, &rows, width, options, dimension)?,
        };
        Ok(Self { first_line: records[start].line, header, width, axes, ..base })
    }
}
