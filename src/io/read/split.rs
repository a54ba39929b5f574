//! Splitting the rows of a table into columns.

use std::ops::ControlFlow;

use super::ReadError;
use super::dialect::{self, Fields, MAX_COLUMNS, is_comment};
use super::layout::{Layout, filled_width};
use super::number::looks_numeric;
use super::properties::MAX_CELLS;
use super::source::Source;
use crate::io::row_lines::RowLines;
use crate::io::texts::Texts;

/// Rows of a table. The columns of the coordinates stay empty, since they would be a second copy of most files.
pub(super) struct SplitRows {
    pub(super) columns: Vec<Texts>,
    /// By column: whether it has a number in quotes.
    pub(super) is_quoted: Vec<bool>,
    pub(super) lines: RowLines,
    /// How many fields the rows lack.
    missing: usize,
}

impl SplitRows {
    pub(super) fn new(width: usize) -> Result<Self, ReadError> {
        if width > MAX_COLUMNS {
            return Err(ReadError::new(format!(
                "the table has {width} columns, but the limit is {MAX_COLUMNS}"
            )));
        }
        let (columns, is_quoted) = (vec![Texts::default(); width], vec![false; width]);
        Ok(Self { columns, is_quoted, lines: RowLines::default(), missing: 0 })
    }

    /// Adds the rows that come next.
    pub(super) fn append(&mut self, next: &Self) -> Result<(), ReadError> {
        for (column, more) in self.columns.iter_mut().zip(&next.columns) {
            column.append(self.lines.len(), more);
        }
        self.is_quoted.iter_mut().zip(&next.is_quoted).for_each(|(own, more)| *own |= more);
        self.lines.append(&next.lines);
        self.count_missing(next.missing)
    }

    fn count_missing(&mut self, more: usize) -> Result<(), ReadError> {
        self.missing += more;
        if self.missing > MAX_CELLS {
            return Err(ReadError::at(
                self.lines.last(),
                format!(
                    "the rows so far lack over {MAX_CELLS} of the header's fields, which is the limit"
                ),
            ));
        }
        Ok(())
    }
}

/// A field of a row that may lack its last ones.
pub(super) fn field<'a>(fields: &[&'a str], column: usize) -> &'a str {
    fields.get(column).unwrap_or(&"")
}

impl Layout {
    /// Calls `visit` with the line and the fields of each row. A row may lack its last fields.
    fn each_row(
        &self,
        source: Source<'_>,
        mut visit: impl FnMut(u64, &Fields<'_>) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        dialect::for_each_record(source, self.delimiter, |line, record| {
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

    /// Splits whole rows of the table, and calls `visit` with the line and the fields of each.
    pub(super) fn split(
        &self,
        source: Source<'_>,
        mut visit: impl FnMut(u64, &[&str]) -> Result<(), ReadError>,
    ) -> Result<SplitRows, ReadError> {
        let mut split = SplitRows::new(self.width)?;
        let others: Vec<usize> = (0..self.width).filter(|i| !self.axes.contains(i)).collect();
        self.each_row(source, |line, Fields { texts, quoted }| {
            for &i in others.iter().take_while(|&&i| i < texts.len()) {
                split.columns[i].set(split.lines.len(), texts[i]);
            }
            // Quotes say nothing where the delimiter calls for them.
            for &i in quoted.iter().filter(|&&i| i < self.width) {
                let value = field(texts, i);
                split.is_quoted[i] = split.is_quoted[i]
                    || (looks_numeric(value) && !value.contains(char::from(self.delimiter)));
            }
            split.lines.push(line);
            split.count_missing(self.width.saturating_sub(texts.len()))?;
            visit(line, texts)
        })?;
        Ok(split)
    }
}
