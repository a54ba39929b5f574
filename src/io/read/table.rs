//! Reading the rows of a table whose layout is known.

use std::ops::ControlFlow;

use super::angle::Direction;
use super::decimal_evidence::DecimalEvidence;
use super::dialect::{self, Fields, MAX_COLUMNS, is_comment};
use super::geographic::{Axis, Detector};
use super::layout::{Layout, filled_width};
use super::number::{Mark, looks_numeric, refusal};
use super::properties::MAX_CELLS;
use super::{ReadError, ReadOptions, Readable, columns};
use crate::io::row_lines::RowLines;
use crate::io::rows::{Column, Kind, Rows, is_json_number};
use crate::io::texts::Texts;

/// A table without its coordinates, whose columns are empty.
pub(super) struct Split {
    columns: Vec<Texts>,
    /// By column: whether quotes mark its values as text.
    is_quoted: Vec<bool>,
    lines: RowLines,
}

fn field<'a>(fields: &[&'a str], column: usize) -> &'a str {
    fields.get(column).unwrap_or(&"")
}

impl Layout {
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
        mut visit: impl FnMut(u64, &Fields<'_>) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        dialect::for_each_record(text, self.delimiter, |line, record| {
            let fields = &record.texts;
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
            visit(line, record).map(ControlFlow::Continue)
        })
    }

    /// Each column's fields, and the line of each row. The axes' columns stay empty, since they would be a
    /// second copy of most files: `on_axis` gets each of their fields, after its line and its axis.
    pub(super) fn split(
        &self,
        text: &str,
        mut on_axis: impl FnMut(u64, usize, &str) -> Result<(), ReadError>,
    ) -> Result<Split, ReadError> {
        if self.width > MAX_COLUMNS {
            return Err(ReadError::new(format!(
                "the table has {} columns, but the limit is {MAX_COLUMNS}",
                self.width
            )));
        }
        let (mut columns, mut lines) = (vec![Texts::default(); self.width], RowLines::default());
        let (mut is_quoted, mut missing) = (vec![false; self.width], 0);
        self.each_row(text, |line, Fields { texts, quoted }| {
            missing += self.width.saturating_sub(texts.len());
            if missing > MAX_CELLS {
                return Err(ReadError::at(line, format!("the rows so far lack over {MAX_CELLS} of the header's fields, which is the limit")));
            }
            for (i, column) in columns.iter_mut().enumerate().take(texts.len()).filter(|column| !self.axes.contains(&column.0)) {
                column.set(lines.len(), texts[i]);
            }
            // Quotes say nothing where the delimiter calls for them.
            for &i in quoted.iter().filter(|&&i| i < self.width) {
                let value = field(texts, i);
                is_quoted[i] = is_quoted[i] || (looks_numeric(value) && !value.contains(char::from(self.delimiter)));
            }
            lines.push(line);
            (0..).zip(&self.axes).try_for_each(|(axis, &i)| on_axis(line, axis, field(texts, i)))
        })?;
        columns.iter_mut().for_each(|column| column.pad(lines.len()));
        // Some programs quote every field.
        if self.axes.iter().any(|&axis| is_quoted.get(axis) == Some(&true)) {
            is_quoted.fill(false);
        }
        Ok(Split { columns, is_quoted, lines })
    }

    /// How each coordinate is written. The longitude comes first, unless the user has chosen the order.
    fn notations(&self, text: &str, options: &ReadOptions, notes: &mut Vec<String>) -> Vec<Axis> {
        let mut rows = dialect::sample(text, self.delimiter);
        rows.retain(|row| row.line >= self.first_line && !row.is_comment());
        let mut axes = Detector { header: &self.header, rows: &rows }.axes(&self.axes, notes);
        axes.iter_mut().for_each(|axis| axis.has_packed_minutes = self.has_packed_minutes);
        if let ([first, second, ..], None) = (&mut axes[..], &options.columns)
            && [first.direction, second.direction]
                == [Direction::NorthSouth, Direction::EastWest].map(Some)
        {
            std::mem::swap(first, second);
        }
        axes
    }

    pub(super) fn read<T: Readable, const N: usize>(
        &self,
        text: &str,
        options: &ReadOptions,
    ) -> Result<(Vec<[T; N]>, Rows), ReadError> {
        let mut decimal_evidence = vec![DecimalEvidence::default(); self.axes.len()];
        let split = self.split(text, |line, axis, value| {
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
            self.refuse_mixed_marks(&split.columns, &decimal_evidence)?;
        }
        let mut notes = self.notes.clone();
        let evidence = || decimal_evidence.iter().flat_map(DecimalEvidence::values);
        if mark == Mark::Comma && stated != mark && !evidence().any(|value| value.contains(',')) {
            notes.extend(
                evidence()
                    .next()
                    .map(|value| format!("points were taken to group thousands, as in {value}")),
            );
        }
        let axes = self.notations(text, options, &mut notes);
        let mut points = Vec::with_capacity(split.lines.len());
        self.each_row(text, |line, Fields { texts, .. }| {
            points.push(try_point(|i| {
                let column = axes[i].column;
                axes[i].read(texts, mark).map_err(|allowed| {
                    ReadError::at(line, refusal(&self.name(column), field(texts, column), allowed))
                })
            })?);
            Ok(())
        })?;
        refuse_total(&split.columns, &split.lines)?;
        let is_known = evidence().next().is_some() || options.decimal_comma.is_some();
        let is_quoted = split.is_quoted.clone();
        let mut rows = self.rows(split, stated);
        for column in
            rows.columns.iter_mut().filter(|column| is_known && !is_quoted[column.position])
        {
            // Beside decimal commas, 1.250 is no JSON number either.
            if mark == Mark::Comma || matches!(column.kind, Kind::Text) {
                column.kind =
                    mark.as_json(&column.values).map_or(column.kind.clone(), Kind::Localized);
            }
        }
        // A heading such as °W no longer fits the numbers.
        let name = |axis: &Axis| match (
            self.header.get(axis.column).filter(|_| !axis.is_converted()),
            axis.direction,
        ) {
            (None, Some(direction)) => {
                Some(if direction == Direction::EastWest { "lon" } else { "lat" }.into())
            }
            (name, _) => name.cloned(),
        };
        rows.axes = axes.iter().filter_map(name).collect();
        let order: Vec<usize> = axes.iter().map(|axis| axis.column).collect();
        notes.extend(columns::ambiguity_note(&self.header, &order, options));
        Ok((points, Rows { notes, ..rows }))
    }

    /// Beside a column with decimal commas, the point in 512.345 may group thousands.
    fn refuse_mixed_marks(
        &self,
        columns: &[Texts],
        decimal_evidence: &[DecimalEvidence],
    ) -> Result<(), ReadError> {
        let has_commas = |column: &Texts| Mark::proved_among(column.filled()) == Some(Mark::Comma);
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
    pub(super) fn rows(&self, Split { columns, is_quoted, lines }: Split, mark: Mark) -> Rows {
        let is_carried = |(i, values): &(usize, Texts)| {
            !self.axes.contains(i)
                && (self.header.get(*i).is_some_and(|name| !name.is_empty())
                    || values.filled().next().is_some())
        };
        let column = |(position, values): (usize, Texts)| {
            let is_numeric = !is_quoted[position] && values.filled().all(is_json_number);
            Column {
                name: self.name(position),
                position,
                values,
                kind: if is_numeric { Kind::Number } else { Kind::Text },
            }
        };
        let columns = columns.into_iter().enumerate().filter(is_carried).map(column).collect();
        Rows { columns, places: lines, mark, ..Rows::default() }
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
