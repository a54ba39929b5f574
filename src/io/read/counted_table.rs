//! Tables whose first lines say what they hold: TSPLIB, Triangle's `.node`, and word2vec text.

use super::layout::Layout;
use super::text_mesh::content;
use super::{ReadError, ReadOptions, Readable, columns};
use crate::io::rows::Table;

/// A table of a label and coordinates, split by blanks.
struct Counted<'a> {
    text: &'a str,
    first_line: u64,
    header: Vec<String>,
    dimension: usize,
    declared: Option<usize>,
    /// TSPLIB's `EDGE_WEIGHT_TYPE`. `GEO` and `GEOM` have the latitude first, and `GEO` has minutes for decimals.
    metric: &'a str,
}

fn header(label: &str, dimension: usize, others: impl IntoIterator<Item = String>) -> Vec<String> {
    let axes = (0..dimension).map(|axis| {
        ["x", "y", "z"]
            .get(axis)
            .filter(|_| dimension <= 3)
            .map_or(format!("column{}", axis + 2), |&name| name.into())
    });
    [label.into()].into_iter().chain(axes).chain(others).collect()
}

fn tsplib(text: &str) -> Option<Counted<'_>> {
    let is_section = |line: &str| {
        ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"].iter().any(|name| line.starts_with(name))
    };
    let keyed = |line: &str| {
        line.split(':')
            .next()
            .is_some_and(|key| ["NAME", "TYPE", "COMMENT", "DIMENSION"].contains(&key.trim()))
    };
    let mut lines = content(text);
    lines.clone().next().filter(|line| keyed(line.1) || is_section(line.1))?;
    let value = |key: &str| {
        let mut keys = content(text).take_while(|line| !is_section(line.1));
        keys.find_map(|line| Some(line.1.strip_prefix(key)?.trim_matches([':', ' ', '\t'])))
    };
    let declared = value("DIMENSION").and_then(|count| count.parse().ok());
    lines.find(|line| is_section(line.1))?;
    let (first_line, first) = lines.clone().next()?;
    let end = lines.find(|line| line.1.starts_with(|c: char| c.is_ascii_alphabetic()));
    let end = end.map_or(text.len(), |line| line.1.as_ptr() as usize - text.as_ptr() as usize);
    let dimension = first.split_whitespace().count().checked_sub(1)?;
    Some(Counted {
        text: &text[..end],
        first_line,
        header: header("node", dimension, []),
        dimension,
        declared,
        metric: value("EDGE_WEIGHT_TYPE").unwrap_or_default(),
    })
}

/// A table whose first line has the count and the dimension, and in a `.node` file also the numbers
/// of attributes and of markers. That line counts as a header only if the next has the declared
/// width, and it could not itself be a row of data.
fn with_count_header(text: &str) -> Option<Counted<'_>> {
    let mut lines = content(text);
    let (line, first) = lines.next()?;
    let numbers: Vec<usize> =
        first.split_whitespace().map(|word| word.parse().ok()).collect::<Option<_>>()?;
    let (count, dimension, label, attributes, markers) = match numbers[..] {
        [count, dimension @ 2..10_000] => (count, dimension, "label", 0, 0),
        [count, dimension @ 2..4, attributes @ 0..1000, markers @ 0..2] => {
            (count, dimension, "node", attributes, markers)
        }
        _ => return None,
    };
    let width = 1 + dimension + attributes + markers;
    let rows = || {
        text.lines().skip(line as usize).filter(|row| {
            !(row.trim().is_empty() || (label == "node" && row.trim().starts_with('#')))
        })
    };
    let second = rows().next()?.split(" #").next()?;
    let is_numbered = second.split_whitespace().next().is_some_and(|id| ["0", "1"].contains(&id));
    let fits = second.split_whitespace().count() == width
        && (width != numbers.len() || (is_numbered && rows().count() == count));
    let others = (1..=attributes)
        .map(|i| format!("attribute{i}"))
        .chain((markers == 1).then(|| "marker".into()));
    fits.then(|| Counted {
        text,
        first_line: line + 1,
        header: header(label, dimension, others),
        dimension,
        declared: Some(count),
        metric: "",
    })
}

/// `None` if the text is in none of these formats.
pub(super) fn read<T: Readable, const N: usize>(
    text: &str,
    options: &ReadOptions,
) -> Option<Result<Table<T, N>, ReadError>> {
    let Counted { text, first_line, mut header, dimension, declared, metric } =
        tsplib(text).or_else(|| with_count_header(text))?;
    let axes = match &options.columns {
        Some(chosen) => columns::by_choice(&header, header.len(), chosen),
        None if dimension == N => Ok((1..=N).collect()),
        None => Err(ReadError::at(
            first_line,
            format!(
                "a point has {dimension} coordinates, but must have {N}; choose with --columns"
            ),
        )),
    };
    if metric.starts_with("GEO") && dimension == 2 {
        header = ["node", "lat", "lon"].map(String::from).into();
    }
    let has_packed_minutes = metric == "GEO";
    Some(axes.and_then(|axes| {
        let (points, rows) = Layout {
            delimiter: b' ',
            first_line,
            width: header.len(),
            header,
            axes,
            has_packed_minutes,
            notes: Vec::new(),
        }
        .read(text, options)?;
        super::text_mesh::check_count(declared, points.len())?;
        Ok((points, rows))
    }))
}
