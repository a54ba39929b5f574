//! What a caller can tell a reader about a file.

use crate::Domain;

/// What a reader cannot tell from a file alone. By default it detects everything, and refuses what
/// is ambiguous.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    pub(super) columns: Option<Vec<String>>,
    pub(super) expected: Vec<String>,
    pub(super) delimiter: Option<u8>,
    pub(super) decimal_comma: Option<bool>,
    pub(super) encoding: Option<String>,
    pub(super) has_numeric_header: Option<bool>,
    pub(super) attributes: Vec<String>,
    pub(super) domain: Option<Domain>,
}

impl ReadOptions {
    /// Takes the coordinates from these columns: names in any case, or positions counting from 1.
    #[must_use]
    pub fn columns(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { columns: Some(columns.into_iter().map(Into::into).collect()), ..self }
    }

    /// Prefers columns with these names, or their usual synonyms, to other likely ones.
    #[must_use]
    pub fn expecting(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { expected: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Names columns that hold something else, such as weights, by name or by position from 1. They are not
    /// taken for coordinates, and are kept from a `.npy` array too.
    #[must_use]
    pub fn attributes(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { attributes: columns.into_iter().map(Into::into).collect(), ..self }
    }

    /// Says whether a table's first row of numbers is a header, as a data frame's `0,1,2` is.
    #[must_use]
    pub fn numeric_header(self, is_header: bool) -> Self {
        Self { has_numeric_header: Some(is_header), ..self }
    }

    /// Repairs figures and outlines for a space with this domain, with a note for each. That covers
    /// what [`Polygon::repaired`](crate::Polygon::repaired) does, and corners that rounding has put just
    /// past the date line or a pole. A side that goes the long way round gets a note too.
    #[must_use]
    pub fn repair_for(self, domain: Domain) -> Self {
        Self { domain: Some(domain), ..self }
    }

    /// Sets the ASCII character between a table's fields. A space stands for any run of blanks.
    #[must_use]
    pub fn delimiter(self, delimiter: u8) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// Says whether the decimal mark is a comma or a point. The other may then group thousands.
    #[must_use]
    pub fn decimal_comma(self, is_comma: bool) -> Self {
        Self { decimal_comma: Some(is_comma), ..self }
    }

    /// Names the encoding of text without a byte-order mark, such as `windows-1251` or `shift_jis`.
    #[must_use]
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }
}
