//! Text formats with one point on each of certain lines: OBJ, OFF and ASCII STL.

use super::number::{Mark, looks_numeric, refusal};
use super::table::try_point;
use super::{ReadError, Readable};
use crate::io::row_lines::RowLines;
use crate::io::rows::Rows;

/// Points, and the line of each.
pub(super) struct Listing<T, const N: usize> {
    points: Vec<[T; N]>,
    lines: RowLines,
}

impl<T: Readable, const N: usize> Listing<T, N> {
    pub(super) fn new() -> Self {
        Self { points: Vec::new(), lines: RowLines::default() }
    }

    /// Adds the point that `fields` start with.
    pub(super) fn push<'a>(
        &mut self,
        line: u64,
        mut fields: impl Iterator<Item = &'a str>,
    ) -> Result<(), ReadError> {
        self.points.push(try_point(|axis| {
            let text = fields.next().unwrap_or_default();
            let name = ["x", "y", "z"].get(axis).unwrap_or(&"a coordinate");
            let mark = if text.contains(',') { Mark::Comma } else { Mark::Point };
            mark.read(text).map_err(|allowed| ReadError::at(line, refusal(name, text, allowed)))
        })?);
        self.lines.push(line);
        Ok(())
    }

    /// The points, which must be as many as the file has `declared`.
    pub(super) fn finish(self, declared: Option<usize>) -> Result<(Vec<[T; N]>, Rows), ReadError> {
        check_count(declared, self.points.len())?;
        Ok((self.points, Rows { places: self.lines, ..Rows::default() }))
    }
}

pub(super) fn check_count(declared: Option<usize>, found: usize) -> Result<(), ReadError> {
    match declared.filter(|&declared| declared != found) {
        Some(declared) => Err(ReadError::new(format!(
            "the header promises {declared} points, but there are {found}"
        ))),
        None => Ok(()),
    }
}

/// The numbered lines that hold more than a comment, without it.
pub(super) fn content(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    let lines = (1..)
        .zip(text.lines())
        .map(|(number, line)| (number, line.split('#').next().unwrap_or_default().trim()));
    lines.filter(|line| !line.1.is_empty())
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

/// The word that starts each point's line, if the text is OBJ or STL.
pub(super) fn keyword(text: &str) -> Option<&'static str> {
    const OBJ: [&str; 16] = [
        "v", "vn", "vt", "vp", "f", "l", "p", "o", "g", "s", "mg", "mtllib", "usemtl", "maplib",
        "usemap", "cstype",
    ];
    let start = || content(text).map(|line| line.1);
    let is_vertex = |line: &str| {
        ["v", "vn", "vt"].contains(&first_word(line))
            && line.split_whitespace().nth(1).is_some_and(looks_numeric)
    };
    if start().next().is_some_and(|line| first_word(line).eq_ignore_ascii_case("solid"))
        && start()
            .skip(1)
            .take(1)
            .all(|line| ["facet", "endsolid"].contains(&&*first_word(line).to_lowercase()))
    {
        Some("vertex")
    } else {
        (start().take(4).all(|line| OBJ.contains(&first_word(line))) && start().any(is_vertex))
            .then_some("v")
    }
}

pub(super) fn read_keyed<T: Readable, const N: usize>(
    text: &str,
    keyword: &str,
) -> Result<(Vec<[T; N]>, Rows), ReadError> {
    let mut listing = Listing::new();
    for (number, line) in
        content(text).filter(|line| first_word(line.1).eq_ignore_ascii_case(keyword))
    {
        listing.push(number, line.split_whitespace().skip(1))?;
    }
    listing.finish(None)
}

/// What follows the keyword of OFF on a line. Some files have no blank before the counts.
fn after_off(line: &str) -> Option<&str> {
    let (kind, rest) = line.split_once("OFF")?;
    let is_apart = rest.chars().next().is_none_or(|c| c.is_whitespace() || c.is_ascii_digit());
    let has_counts = rest.split_whitespace().all(looks_numeric);
    (["", "C", "N", "CN", "ST", "STC", "STN", "STCN"].contains(&kind) && is_apart && has_counts)
        .then_some(rest)
}

pub(super) fn is_off(text: &str) -> bool {
    content(text).next().is_some_and(|line| after_off(line.1).is_some())
}

pub(super) fn read_off<T: Readable, const N: usize>(
    text: &str,
) -> Result<(Vec<[T; N]>, Rows), ReadError> {
    let mut lines = content(text);
    let (number, first) = lines.next().unwrap_or_default();
    let (number, count) = match after_off(first).and_then(|counts| counts.split_whitespace().next())
    {
        Some(count) => (number, count),
        None => lines.next().map_or((number, ""), |(number, line)| (number, first_word(line))),
    };
    let count = count.parse().map_err(|_| {
        ReadError::at(number, refusal("the number of vertices", count, "a whole number"))
    })?;
    let mut listing = Listing::new();
    lines
        .take(count)
        .try_for_each(|(number, line)| listing.push(number, line.split_whitespace()))?;
    listing.finish(Some(count))
}
