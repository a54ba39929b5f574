//! Tables with a column of WKT, as GIS programs export them.

use super::geometry::{Features, Shapes};
use super::layout::Layout;
use super::source::Source;
use super::split::field;
use super::{Mark, ReadError, ReadOptions, Readable, columns, dialect, wkt};
use crate::io::Rows;

/// `None` unless the first rows are a header without coordinates, and a row with WKT.
pub(super) fn read<T: Readable, const N: usize>(
    text: &str,
    options: &ReadOptions,
) -> Option<Result<Features<T, N>, ReadError>> {
    let delimiters = options.delimiter.map_or(b",;\t|".to_vec(), |delimiter| vec![delimiter]);
    let layout =
        delimiters.into_iter().filter(|_| options.columns.is_none()).find_map(|delimiter| {
            let records = dialect::sample(text, delimiter);
            let (header, row) = (records.first()?, records.get(1)?);
            let column = row
                .fields
                .iter()
                .position(|field| wkt::is_wkt(field) && field.ends_with([')', 'Y']))?;
            let is_header = header.fields.len() == row.fields.len()
                && !header.fields.iter().any(|name| wkt::is_wkt(name))
                && !header.is_comment();
            let layout = Layout {
                delimiter,
                first_line: row.line,
                header: header.fields.clone(),
                width: row.fields.len(),
                axes: vec![column],
                ..Layout::default()
            };
            (is_header && columns::by_known_names(&header.fields, &options.expected, N).is_none())
                .then_some(layout)
        })?;
    let (mut shapes, mut crs) = (Shapes::new(), None);
    let table = layout.split(Source { text, line: 1 }, |line, fields| {
        let text = field(fields, layout.axes[0]);
        wkt::read_field(Source { text, line }, &mut shapes, &mut crs)
    });
    Some(
        table.map(|table| Features {
            shapes,
            rows: Rows { crs, ..layout.rows(table, Mark::Unknown) },
        }),
    )
}
