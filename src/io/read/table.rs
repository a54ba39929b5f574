//! Tables: a preamble, perhaps a header, and one point a row.

use std::ops::ControlFlow;

use super::decimal_evidence::DecimalEvidence;
use super::dialect::{self, Record, is_comment};
use super::number::{Mark, looks_numeric, refusal};
use super::{ReadError, ReadOptions, Readable, columns, delimiter};
use crate::io::row_lines::RowLines;
use crate::io::rows::{Column, Rows, Texts};

/// Wider tables are refused, since every row is padded to the full width.
const MAX_COLUMNS: usize = 10_000;

/// Where a table's data start and what its columns are.
pub(super) struct Layout {
    pub(super) delimiter: u8,
    pub(super) first_line: u64,
    /// Empty if there is none.
    pub(super) header: Vec<String>,
    pub(super) width: usize,
    pub(super) axes: Vec<usize>,
}

/// The number of fields up to the last that is not empty.
fn filled_width(fields: &[impl AsRef<str>]) -> usize {
    fields.iter().rposition(|field| !field.as_ref().is_empty()).map_or(0, |last| last + 1)
}

fn field<'a>(fields: &[&'a str], column: usize) -> &'a str {
    fields.get(column).unwrap_or(&"")
}

/// A record as a header, without the comment mark that NumPy and gnuplot put before one.
fn as_header(record: &Record, delimiter: u8) -> Vec<String> {
    let mut names = record.fields.clone();
    if record.is_comment() {
        names[0] = names[0].trim_start_matches(['#', '%', '/', ' ']).into();
        if names[0].is_empty() && delimiter == b' ' {
            names.remove(0);
        }
    }
    names
}

/// Whether each row starts with its number, in a column that the header leaves out, as R writes them.
fn has_row_names(rows: &[Record], names: usize, delimiter: u8) -> bool {
    let is_numbered = |(number, row): (usize, &Record)| {
        filled_width(&row.fields) == names + 1 && row.fields[0].parse() == Ok(number)
    };
    delimiter.is_ascii_whitespace() && rows.len() > 1 && (1..).zip(rows).all(is_numbered)
}

impl Layout {
    pub(super) fn detect(
        text: &str,
        options: &ReadOptions,
        dimension: usize,
    ) -> Result<Self, ReadError> {
        let delimiter = options.delimiter.unwrap_or_else(|| delimiter::detect(text, dimension));
        let records = dialect::sample(text, delimiter);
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
        let named = preamble.iter().enumerate().rev().find_map(|(i, record)| {
            let mut header = as_header(record, delimiter);
            if !record.is_comment() && has_row_names(&records[i + 1..], header.len(), delimiter) {
                header.insert(0, String::new());
            }
            let fits = !record.is_comment() || usual == Some(header.len());
            Some((i, named_axes(&header).filter(|_| fits)?, header))
        });
        if let Some((i, axes, header)) = named {
            return Ok(Self {
                delimiter,
                first_line: records[i].line + 1,
                width: header.len(),
                header,
                axes,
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
                    delimiter,
                    first_line: u64::MAX,
                    header: Vec::new(),
                    width: dimension,
                    axes: (0..dimension).collect(),
                }),
            };
        };
        let width = usual.unwrap_or(dimension);
        let before =
            start.checked_sub(1).map(|i| &records[i]).filter(|record| !record.is_comment());
        let header = before
            .map(|record| record.fields.clone())
            .filter(|names| names.len() == width)
            .unwrap_or_default();
        let rows: Vec<&Record> =
            records[start..].iter().filter(|record| !record.is_comment()).collect();
        let axes = match &options.columns {
            Some(chosen) => columns::by_choice(&header, width, chosen)?,
            None => columns::by_content(&header, &rows, width, &options.expected, dimension)?,
        };
        Ok(Self { delimiter, first_line: records[start].line, header, width, axes })
    }

    fn name(&self, column: usize) -> String {
        self.header
            .get(column)
            .filter(|name| !name.is_empty())
            .cloned()
            .unwrap_or_else(|| format!("column{}", column + 1))
    }

    /// Calls `visit` with the line and the fields of each row. A row may lack its last fields.
    fn each_row(
        &self,
        text: &str,
        mut visit: impl FnMut(u64, &[&str]) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        dialect::for_each_record(text, self.delimiter, |line, fields| {
            // A label may start with #, as a colour or a rank does; the row is then whole.
            let is_row = || {
                let is_whole = self.delimiter != b' '
                    || (self.header.first().is_some_and(|name| name == "label")
                        && fields.len() == self.width);
                let is_label = is_whole && !self.axes.contains(&0) && !fields[0].starts_with("# ");
                let is_numeric =
                    |&axis: &usize| fields.get(axis).is_some_and(|field| looks_numeric(field));
                // A spreadsheet fills a column that is too narrow with that sign.
                let is_hidden = self.delimiter != b' '
                    && fields[0].len() > 2
                    && fields[0].bytes().all(|byte| byte == b'#')
                    && filled_width(fields) > 1;
                is_hidden || (is_label && self.axes.iter().any(is_numeric))
            };
            if line < self.first_line || (is_comment(fields[0]) && !is_row()) {
                return Ok(ControlFlow::Continue(()));
            }
            let count = filled_width(fields);
            let has_remark = count > self.width && is_comment(fields[self.width]);
            if (count > self.width && !has_remark) || (self.delimiter == b' ' && count < self.width)
            {
                let problem = format!(
                    "this row has {count} fields, but the table has {} columns",
                    self.width
                );
                return Err(ReadError::at(
                    line,
                    problem + "; put quotes round a value that holds the delimiter",
                ));
            }
            visit(line, fields).map(ControlFlow::Continue)
        })
    }

    /// Each column's fields, and the line of each row. The axes' columns stay empty, since they would be a
    /// second copy of most files: `on_axis` gets each of their fields, after its line and its axis.
    pub(super) fn split(
        &self,
        text: &str,
        mut on_axis: impl FnMut(u64, usize, &str) -> Result<(), ReadError>,
    ) -> Result<(Vec<Texts>, RowLines), ReadError> {
        if self.width > MAX_COLUMNS {
            return Err(ReadError::new(format!(
                "the table has {} columns, but the limit is {MAX_COLUMNS}",
                self.width
            )));
        }
        let (mut columns, mut lines) = (vec![Texts::default(); self.width], RowLines::default());
        self.each_row(text, |line, fields| {
            lines.push(line);
            for i in (0..self.width).filter(|i| !self.axes.contains(i)) {
                columns[i].push(field(fields, i));
            }
            (0..).zip(&self.axes).try_for_each(|(axis, &i)| on_axis(line, axis, field(fields, i)))
        })?;
        Ok((columns, lines))
    }

    pub(super) fn read<T: Readable, const N: usize>(
        &self,
        text: &str,
        options: &ReadOptions,
    ) -> Result<(Vec<[T; N]>, Rows), ReadError> {
        let mut decimal_evidence = vec![DecimalEvidence::default(); self.axes.len()];
        let (columns, lines) = self.split(text, |line, axis, value| {
            decimal_evidence[axis].see(line, value);
            Ok(())
        })?;
        let stated = match options.decimal_comma {
            Some(true) => Mark::Comma,
            Some(false) => Mark::Point,
            None if self.delimiter == b';' => Mark::LikelyComma,
            None => Mark::Unknown,
        };
        let mark = stated.decided(decimal_evidence.iter().flat_map(DecimalEvidence::values));
        if mark != stated && self.delimiter != b',' {
            self.refuse_mixed_marks(&columns, &decimal_evidence)?;
        }
        let mut points = Vec::with_capacity(lines.len());
        self.each_row(text, |line, fields| {
            points.push(try_point(|i| {
                let text = field(fields, self.axes[i]);
                mark.read(text).map_err(|allowed| {
                    ReadError::at(line, refusal(&self.name(self.axes[i]), text, allowed))
                })
            })?);
            Ok(())
        })?;
        refuse_total(&columns, &lines)?;
        let has_mark = decimal_evidence.iter().flat_map(DecimalEvidence::values).next().is_some();
        let known = Some(mark).filter(|_| has_mark || options.decimal_comma.is_some());
        let mut rows = self.rows(columns, lines, stated);
        rows.notes.extend(columns::ambiguity_note(&self.header, &self.axes, options));
        for column in rows.columns.iter_mut().filter(|column| !column.is_numeric) {
            column.json = known.and_then(|mark| mark.as_json(&column.values));
        }
        Ok((points, rows))
    }

    /// Beside a column with decimal commas, the point in 512.345 may group thousands.
    fn refuse_mixed_marks(
        &self,
        columns: &[Texts],
        decimal_evidence: &[DecimalEvidence],
    ) -> Result<(), ReadError> {
        let has_commas = |column: &Texts| Mark::proved_among(column.iter()) == Some(Mark::Comma);
        let first_point =
            (self.axes.iter().zip(decimal_evidence)).find_map(|(&axis, decimal_evidence)| {
                Some((axis, decimal_evidence.first_point.as_ref()?))
            });
        match first_point {
            Some((axis, (line, value)))
                if Mark::proved_among(
                    decimal_evidence.iter().flat_map(DecimalEvidence::values),
                )
                .is_none()
                    && columns.iter().any(has_commas) =>
            {
                let allowed = "clear: other columns have decimal commas, so its point may group thousands; give --decimal";
                Err(ReadError::at(*line, refusal(&self.name(axis), value, allowed)))
            }
            _ => Ok(()),
        }
    }

    /// What is left of a table besides its coordinates.
    pub(super) fn rows(&self, columns: Vec<Texts>, lines: RowLines, mark: Mark) -> Rows {
        let is_carried = |(i, values): &(usize, Texts)| {
            !self.axes.contains(i)
                && (self.header.get(*i).is_some_and(|name| !name.is_empty())
                    || values.iter().any(|value| !value.is_empty()))
        };
        let carried = columns.into_iter().enumerate().filter(is_carried);
        Rows {
            columns: carried.map(|(i, values)| Column::from_text(self.name(i), values)).collect(),
            places: lines,
            axes: self.axes.iter().filter_map(|&axis| self.header.get(axis).cloned()).collect(),
            notes: Vec::new(),
            mark,
        }
    }
}

/// A spreadsheet's closing row of sums would be a site far from all others.
fn refuse_total(columns: &[Texts], lines: &RowLines) -> Result<(), ReadError> {
    const WORDS: [&str; 11] = [
        "total",
        "totals",
        "grand total",
        "sum",
        "summe",
        "gesamt",
        "totale",
        "average",
        "mean",
        "median",
        "mittelwert",
    ];
    let is_total = |text: &str| WORDS.contains(&text.trim_end_matches(':').to_lowercase().as_str());
    let closing = lines.len().checked_sub(1).filter(|&last| last > 1).and_then(|last| {
        let labels = columns.iter().filter(|column| {
            is_total(column.get(last))
                && !(0..last.saturating_sub(2).max(2)).any(|row| is_total(column.get(row)))
        });
        labels.map(|column| (last, column.get(last))).next()
    });
    closing.map_or(Ok(()), |(last, label)| {
        Err(lines.error(last, format!("the last row is labelled {label:?}, like a row of sums; remove it, or if it is a site, rename or move it")))
    })
}

/// A point from its coordinates, or the first error among them.
pub(super) fn try_point<T: Readable, E, const N: usize>(
    mut coordinate: impl FnMut(usize) -> Result<T, E>,
) -> Result<[T; N], E> {
    let mut point = std::array::from_fn(|_| T::from_integer(0));
    for (i, slot) in point.iter_mut().enumerate() {
        *slot = coordinate(i)?;
    }
    Ok(point)
}
