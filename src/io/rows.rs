//! What a file says about each of its rows, besides the coordinates.

use super::read::{Crs, Mark, ReadError, Readable, parse_column};
use super::row_lines::RowLines;
use super::texts::Texts;
use crate::error::Error;

/// How the values of a column are written in JSON.
#[derive(Clone, Debug)]
pub(super) enum Kind {
    Text,
    /// Each value is a JSON number, or empty.
    Number,
    /// The values are numbers with another decimal mark, and these are the same in JSON.
    Localized(Texts),
    /// The file was JSON, and had these values.
    Json(Texts),
}

/// A column other than a coordinate.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) name: String,
    /// Among all columns of the file, from 0.
    pub(super) position: usize,
    pub(super) values: Texts,
    pub(super) kind: Kind,
}

/// A postcode such as 01234 is none, and so stays text.
pub(super) fn is_json_number(text: &str) -> bool {
    serde_json::from_str::<serde_json::Number>(text).is_ok()
}

impl Column {
    /// The values in JSON, if all are numbers or empty.
    pub(super) fn numerals(&self) -> Option<&Texts> {
        match &self.kind {
            Kind::Number => Some(&self.values),
            Kind::Localized(numerals) => Some(numerals),
            Kind::Text | Kind::Json(_) => None,
        }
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
    /// The `id` of each GeoJSON feature, in JSON.
    pub(super) ids: Texts,
    pub(super) crs: Option<Crs>,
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

    /// The coordinate system that the file names, such as `EPSG:32633`.
    pub fn crs(&self) -> Option<&str> {
        self.crs.as_ref().map(Crs::code)
    }

    /// The number of that system, if it is one of the EPSG's.
    pub fn epsg(&self) -> Option<u16> {
        self.crs()?.strip_prefix("EPSG:")?.parse().ok()
    }

    /// Checks that another file can be used with this one, and gives a note on that file if it is in doubt.
    ///
    /// # Errors
    ///
    /// If the two name different coordinate systems.
    pub fn check_crs(&self, other: &Self) -> Result<Option<String>, ReadError> {
        match [self.crs(), other.crs()] {
            [Some(own), Some(other)] if own != other => Err(ReadError::new(format!(
                "its coordinate system is {other}, but must be the input's, {own}; convert it, as with ogr2ogr -t_srs {own}"
            ))),
            [Some(code), None] | [None, Some(code)] if code != Crs::DEGREES => Ok(Some(format!(
                "only one of this file and the input names a coordinate system, so both are taken to be in {code}"
            ))),
            _ => Ok(None),
        }
    }

    pub(super) fn column(&self, name: &str) -> Result<&Column, ReadError> {
        let exact = self.columns.iter().find(|column| column.name == name);
        exact
            .or_else(|| {
                self.columns.iter().find(|column| column.name.to_lowercase() == name.to_lowercase())
            })
            .or_else(|| self.columns.iter().find(|column| name.parse() == Ok(column.position + 1)))
            .ok_or_else(|| {
                let names: Vec<&str> =
                    self.columns.iter().map(|column| column.name.as_str()).collect();
                ReadError::new(format!(
                    "there is no column {name:?}; besides the coordinates there are {names:?}, which can also be given by position from 1"
                ))
            })
    }

    /// The values in a column, which is given by its name in any case, or by its position from 1.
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
        match &column.kind {
            Kind::Localized(numerals) => {
                parse_column(&column.name, numerals, Mark::Point, &self.places)
            }
            _ => parse_column(&column.name, &column.values, self.mark, &self.places),
        }
    }

    /// A problem with one row, told by that row's place in the file.
    pub fn explain_at(&self, row: usize, problem: impl std::fmt::Display) -> ReadError {
        self.places.error(row, problem)
    }

    /// The library's error, with the site that it names replaced by that site's place in the file.
    pub fn explain(&self, error: Error) -> ReadError {
        match error {
            Error::Site { index, reason } => self.places.error(index, reason),
            other => ReadError::new(other),
        }
    }
}
