//! Numbers and users' text, in the syntax of each format.

use std::fmt::{self, Display};
use std::io::{self, Write};

/// The shortest digits that read back as the same float. JSON has no infinity, so that is `null`.
pub(super) struct Float(pub(super) f64);

impl Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.digits(&mut zmij::Buffer::new()))
    }
}

impl Float {
    #[inline]
    pub(super) fn digits<'a>(&self, buffer: &'a mut zmij::Buffer) -> &'a str {
        let digits = if self.0.is_finite() { buffer.format_finite(self.0 + 0.0) } else { "null" };
        digits.strip_suffix(".0").unwrap_or(digits)
    }
}

/// The same for CSV, which can say `inf`.
pub(super) struct CsvFloat(pub(super) f64);

impl Display for CsvFloat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_finite() { Float(self.0).fmt(f) } else { self.0.fmt(f) }
    }
}

/// Writes items between brackets, with commas.
#[inline(always)]
pub(super) fn list<W: Write, I>(
    out: &mut W,
    [open, close]: [&str; 2],
    items: impl IntoIterator<Item = I>,
    mut write: impl FnMut(&mut W, I) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(open.as_bytes())?;
    for (i, item) in items.into_iter().enumerate() {
        if i > 0 {
            out.write_all(b",")?;
        }
        write(out, item)?;
    }
    out.write_all(close.as_bytes())
}

pub(super) const ARRAY: [&str; 2] = ["[", "]"];

/// A JSON array of numbers.
pub(super) fn array(
    out: &mut impl Write,
    items: impl IntoIterator<Item = impl Display>,
) -> io::Result<()> {
    list(out, ARRAY, items, |out, item| write!(out, "{item}"))
}

pub(super) fn json_string(out: &mut impl Write, text: &str) -> io::Result<()> {
    Ok(serde_json::to_writer(out, text)?)
}

/// A CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe.
pub(super) fn csv_field(out: &mut impl Write, text: &str) -> io::Result<()> {
    let is_number = text.parse::<f64>().is_ok_and(f64::is_finite);
    let guard =
        if text.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        write!(out, "\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        write!(out, "{guard}{text}")
    }
}

/// Text for XML, without the characters that XML cannot hold.
pub(super) fn xml_text(text: &str) -> String {
    let legal = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    legal.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
