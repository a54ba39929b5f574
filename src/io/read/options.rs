//! What a caller can tell a reader about a file.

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
