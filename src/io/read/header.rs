//! The ways in which a table names its columns.

use std::collections::HashSet;

use super::dialect::{Record, split_at_blanks};
use super::layout::filled_width;
use super::number::looks_numeric;

/// Marks the first row of numbers as a header, if the user has `stated` so, or if it is the `0,1,2` of a data frame.
/// Returns a note if that is in doubt.
pub(super) fn mark_numeric(
    records: &mut [Record],
    stated: Option<bool>,
    dimension: usize,
) -> Option<String> {
    let start =
        records.iter().position(|record| !record.is_comment() && record.numbers() >= dimension)?;
    let (before, [first, rows @ ..]) = records.split_at_mut(start) else { return None };
    let has_names = before
        .last()
        .is_some_and(|names| !names.is_comment() && names.fields.len() == first.fields.len());
    let has_index = first.fields[0].is_empty();
    let is_numbered =
        (0..).zip(&first.fields[usize::from(has_index)..]).all(|(i, name)| *name == i.to_string());
    if has_names || stated == Some(false) || (stated.is_none() && !is_numbered) {
        return None;
    }
    // A program that writes 3.0 for a whole number would not have written a point as 0,1.
    let column = |i: usize| rows.iter().filter_map(move |row| row.fields.get(i));
    let has_only_floats =
        |i| column(i).next().is_some() && column(i).all(|value| value.contains(['.', ',', 'e']));
    let mut columns = 0..first.fields.len();
    let is_likely = columns.clone().all(has_only_floats)
        || columns.any(|i| {
            has_only_floats(i)
                && column(i).any(|value| value.ends_with(".0") || value.ends_with(",0"))
        });
    let (line, text) = (first.line, first.fields.join(","));
    first.is_header = stated.is_some() || has_index || is_likely;
    // Numbers as names could not be told from positions.
    for (i, name) in first
        .fields
        .iter_mut()
        .enumerate()
        .filter(|name| first.is_header && is_numbered && !name.1.is_empty())
    {
        *name = format!("column{}", i + 1);
    }
    match first.is_header {
        _ if stated.is_some() || has_index => None,
        true => Some(format!(
            "line {line}: {text} was taken as a header; if it is a point, give --header no"
        )),
        false => Some(format!(
            "line {line}: {text} was taken as a point; if it is a header, give --header yes"
        )),
    }
}

/// Whether each row starts with its name, in a column that the header leaves out, as R writes them.
fn has_row_names(rows: &[Record], names: usize, delimiter: u8) -> bool {
    let is_name = |(number, row): (usize, &Record)| {
        let is_counted = delimiter.is_ascii_whitespace()
            && rows.len() > 1
            && [number, number + 1].map(Ok).contains(&row.fields[0].parse());
        filled_width(&row.fields) == names + 1
            && (is_counted || row.starts_with_quote || !looks_numeric(&row.fields[0]))
    };
    let mut seen = HashSet::new();
    !rows.is_empty()
        && rows.iter().enumerate().all(|row| is_name(row) && seen.insert(&row.1.fields[0]))
}

/// Names between blanks, each with any unit in brackets that follows it.
fn split_names(line: &str) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for word in split_at_blanks(line).texts {
        match names.last_mut().filter(|_| {
            word.starts_with(['(', '[']) || word.ends_with([')', ']']) && !word.contains(['(', '['])
        }) {
            Some(name) => *name = format!("{name} {word}"),
            None => names.push(word.into()),
        }
    }
    names
}

/// The lists of names that a record may stand for, the likeliest first. `rows` come after it, and `width` is
/// that of the data. NumPy and gnuplot put a comment mark before a header, which may then have any delimiter.
pub(super) fn readings(
    record: &Record,
    rows: &[Record],
    delimiter: u8,
    width: Option<usize>,
) -> Vec<Vec<String>> {
    let mut own = record.fields.clone();
    if record.is_comment() {
        own[0] = own[0].trim_start_matches(['#', '%', '/', ' ']).into();
        if own[0].is_empty() && delimiter == b' ' {
            own.remove(0);
        }
    }
    let line = own.join(&char::from(delimiter).to_string());
    if !record.is_comment() && has_row_names(rows, own.len(), delimiter) {
        own.insert(0, String::new());
    }
    let splits =
        [line.rsplit(':').next().unwrap_or_default(), &line].into_iter().flat_map(|line| {
            [
                line.split([',', ';', '\t', '|'])
                    .map(|name| name.trim_matches([' ', '"']).into())
                    .collect(),
                split_names(line),
            ]
        });
    let fitting = [own.clone()]
        .into_iter()
        .chain(splits)
        .filter(|names: &Vec<String>| Some(names.len()) == width);
    fitting.chain((!record.is_comment()).then_some(own)).collect()
}
