//! Reading the rows of a table whose layout is known.

use super::angle::Direction;
use super::decimal_evidence::DecimalEvidence;
use super::dialect::{self, Record};
use super::geographic::{Axis, Detector};
use super::layout::Layout;
use super::number::{Mark, refusal};
use super::source::Source;
use super::split::{SplitRows, field};
use super::{ReadError, ReadOptions, Readable, columns};
use crate::io::row_lines::RowLines;
use crate::io::rows::{Column, Kind, Rows, is_json_number};
use crate::io::texts::Texts;
use crate::support::{memory, threads};

/// Rows that have been read with some decimal mark.
struct ParsedRows<T, const N: usize> {
    split: SplitRows,
    /// By axis.
    evidence: Vec<DecimalEvidence>,
    points: Vec<[T; N]>,
    /// The first coordinate that is no number. It counts only if the mark turns out right.
    fault: Option<ReadError>,
}

impl<T, const N: usize> ParsedRows<T, N> {
    fn append(&mut self, next: Self) -> Result<(), ReadError> {
        self.evidence.iter_mut().zip(next.evidence).for_each(|(own, later)| own.append(later));
        if self.points.len() + next.points.len() > self.points.capacity() {
            let more = self.points.len() + next.points.len();
            memory::reserve(&mut self.points, more)?;
        }
        self.points.extend(next.points);
        self.fault = self.fault.take().or(next.fault);
        self.split.append(&next.split)
    }
}

impl Layout {
    fn name(&self, column: usize) -> String {
        self.header
            .get(column)
            .filter(|name| !name.is_empty())
            .cloned()
            .unwrap_or_else(|| format!("column{}", column + 1))
    }

    /// Reads some whole rows. The error is for one that does not fit the table.
    fn read_part<T: Readable, const N: usize>(
        &self,
        part: Source<'_>,
        axes: &[Axis],
        mark: Mark,
    ) -> Result<ParsedRows<T, N>, ReadError> {
        let mut evidence = vec![DecimalEvidence::default(); self.axes.len()];
        let (mut points, mut fault) = (Vec::new(), None);
        let split = self.split(part, |line, fields| {
            for (evidence, &column) in evidence.iter_mut().zip(&self.axes) {
                evidence.see(line, field(fields, column));
            }
            let coordinate =
                |i: usize| axes[i].read(fields, mark).map_err(|allowed| (axes[i].column, allowed));
            match fault.is_none().then(|| try_point(coordinate)) {
                Some(Ok(point)) => points.push(point),
                Some(Err((column, allowed))) => {
                    let problem = refusal(&self.name(column), field(fields, column), allowed);
                    fault = Some(ReadError::at(line, problem));
                }
                None => {}
            }
            Ok(())
        })?;
        Ok(ParsedRows { split, evidence, points, fault })
    }

    /// Reads all rows with this decimal `mark`, on all threads.
    fn read_rows<T: Readable, const N: usize>(
        &self,
        text: &str,
        axes: &[Axis],
        mark: Mark,
    ) -> Result<ParsedRows<T, N>, ReadError> {
        let read = |part| self.read_part(part, axes, mark);
        let mut parsed = read(Source { text: "", line: 1 })?;
        threads::pipeline(dialect::parts(text, self.delimiter), read, |next| parsed.append(next?))?;
        Ok(parsed)
    }

    /// How each coordinate is written. The longitude comes first, unless the user has chosen the order.
    fn notations(
        &self,
        rows: &[Record],
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Vec<Axis> {
        let mut axes = Detector { header: &self.header, rows }.axes(&self.axes, notes);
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
        let (mut sample, mut notes) = (dialect::sample(text, self.delimiter), self.notes.clone());
        sample.retain(|row| row.line >= self.first_line && !row.is_comment());
        let axes = self.notations(&sample, options, &mut notes);
        let stated = match options.decimal_comma {
            Some(true) => Mark::Comma,
            Some(false) => Mark::Point,
            None if self.delimiter == b';' => Mark::LikelyComma,
            None => Mark::Unknown,
        };
        // The first rows nearly always have the mark of the whole table. If not, it is read again.
        let sampled =
            self.axes.iter().flat_map(|&i| sample.iter().filter_map(move |row| row.fields.get(i)));
        let guess = stated.decided(sampled.map(String::as_str));
        let mut parsed = self.read_rows(text, &axes, guess)?;
        let mark = stated.decided(parsed.evidence.iter().flat_map(DecimalEvidence::values));
        if mark != guess {
            drop(parsed);
            parsed = self.read_rows(text, &axes, mark)?;
        }
        let ParsedRows { split, evidence: decimal_evidence, points, fault } = parsed;
        if mark != stated && self.delimiter != b',' {
            self.refuse_mixed_marks(&split.columns, &decimal_evidence)?;
        }
        let evidence = || decimal_evidence.iter().flat_map(DecimalEvidence::values);
        if mark == Mark::Comma && stated != mark && !evidence().any(|value| value.contains(',')) {
            notes.extend(
                evidence()
                    .next()
                    .map(|value| format!("points were taken to group thousands, as in {value}")),
            );
        }
        fault.map_or(Ok(()), Err)?;
        refuse_total(&split.columns, &split.lines)?;
        let is_known = evidence().next().is_some() || options.decimal_comma.is_some();
        let is_quoted = self.text_columns(&split);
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

    /// By column: whether quotes mark its values as text. They do not where a program has quoted every field.
    fn text_columns(&self, split: &SplitRows) -> Vec<bool> {
        let are_all_quoted = self.axes.iter().any(|&axis| split.is_quoted.get(axis) == Some(&true));
        split.is_quoted.iter().map(|&is_quoted| is_quoted && !are_all_quoted).collect()
    }

    /// What is left of a table besides its coordinates.
    pub(super) fn rows(&self, split: SplitRows, mark: Mark) -> Rows {
        let (is_quoted, SplitRows { columns, lines, .. }) = (self.text_columns(&split), split);
        let is_carried = |(i, values): &(usize, Texts)| {
            !self.axes.contains(i)
                && (self.header.get(*i).is_some_and(|name| !name.is_empty())
                    || values.filled().next().is_some())
        };
        let column = |(position, mut values): (usize, Texts)| {
            values.pad(lines.len());
            let is_numeric = !is_quoted[position] && values.filled().all(is_json_number);
            Column {
                name: self.name(position),
                position,
                values,
                kind: if is_numeric { Kind::Number } else { Kind::Text },
            }
        };
        let columns =
            threads::map(columns.into_iter().enumerate().filter(is_carried).collect(), column);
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
