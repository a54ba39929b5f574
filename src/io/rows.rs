//! What a file says about each of its rows, besides the coordinates.

use super::read::{Mark, ReadError, Readable, parse_column};
use super::row_lines::RowLines;
use crate::error::Error;

/// Many short strings in one allocation.
#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(super) fn push(&mut self, text: &str) {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }

    /// Drops the last rows, or adds empty ones.
    pub(super) fn resize(&mut self, rows: usize) {
        self.ends.resize(rows, self.joined.len());
        self.joined.truncate(self.ends.last().map_or(0, |&end| end));
    }

    /// Empty beyond the last row.
    pub(super) fn get(&self, row: usize) -> &str {
        let start = || row.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.ends.get(row).map_or("", |&end| &self.joined[start()..end])
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.ends.len()).map(|row| self.get(row))
    }
}

impl<'a> FromIterator<&'a str> for Texts {
    fn from_iter<I: IntoIterator<Item = &'a str>>(texts: I) -> Self {
        let mut all = Self::default();
        texts.into_iter().for_each(|text| all.push(text));
        all
    }
}

/// A column other than a coordinate.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) values: Texts,
    /// Every value is a JSON number or empty.
    pub(super) is_numeric: bool,
    /// Each value as JSON, where the file was JSON or wrote its numbers in another way.
    pub(super) json: Option<Texts>,
}

/// A postcode such as 01234 is none, and so stays text.
pub(super) fn is_json_number(text: &str) -> bool {
    serde_json::from_str::<serde_json::Number>(text).is_ok()
}

impl Column {
    pub(super) fn from_text(name: String, values: Texts) -> Self {
        let is_numeric = values.iter().all(|text| text.is_empty() || is_json_number(text));
        Self { name, values, is_numeric, json: None }
    }
}

/// Points, and what else their file says about each.
pub(super) type Table<T, const N: usize> = (Vec<[T; N]>, Rows);

/// The other columns of an input file, and where each row was. The default has no columns.
#[derive(Clone, Debug, Default)]
pub struct Rows {
    pub(super) columns: Vec<Column>,
    pub(super) places: RowLines,
    pub(super) axes: Vec<String>,
    pub(super) notes: Vec<String>,
    pub(super) mark: Mark,
}

impl Rows {
    /// The names of the columns that gave the coordinates, if the file named them.
    pub fn axes(&self) -> impl Iterator<Item = &str> {
        self.axes.iter().map(String::as_str)
    }

    /// What the reader assumed or passed over, in words for the user.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    pub(super) fn column(&self, name: &str) -> Result<&Column, ReadError> {
        let exact = self.columns.iter().find(|column| column.name == name);
        exact
            .or_else(|| {
                self.columns.iter().find(|column| column.name.to_lowercase() == name.to_lowercase())
            })
            .ok_or_else(|| {
                let names: Vec<&str> =
                    self.columns.iter().map(|column| column.name.as_str()).collect();
                ReadError::new(format!(
                    "there is no column {name:?}; besides the coordinates there are {names:?}"
                ))
            })
    }

    /// The values in a column, whose name may be in any case.
    ///
    /// # Errors
    ///
    /// If there is no such column.
    pub fn texts(&self, name: &str) -> Result<Vec<&str>, ReadError> {
        Ok(self.column(name)?.values.iter().collect())
    }

    /// The numbers in a column.
    ///
    /// # Errors
    ///
    /// If there is no such column, or a value is not a finite number.
    pub fn numbers<T: Readable>(&self, name: &str) -> Result<Vec<T>, ReadError> {
        let column = self.column(name)?;
        parse_column(&column.name, &column.values, self.mark, &self.places)
    }

    /// The library's error, with the site that it names replaced by that site's place in the file.
    pub fn explain(&self, error: Error) -> ReadError {
        match error {
            Error::Site { index, reason } => self.places.error(index, reason),
            other => ReadError::new(other),
        }
    }
}
