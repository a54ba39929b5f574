//! Reading figures and outlines.

use std::io::Read;

use super::geometry::Features;
use super::{ReadError, ReadOptions, Readable, geojson, geometry_column, json_stream, text, wkt};
use crate::io::Rows;
use crate::{Figure, Polygon};

/// The features of a text, if it is GeoJSON, WKT, or a table with a column of WKT. The text is then freed.
pub(super) fn features<T: Readable, const N: usize>(
    text: &mut String,
    options: &ReadOptions,
) -> Option<Result<Features<T, N>, ReadError>> {
    if json_stream::is_json(text) {
        return Some(geojson::read(&mut std::iter::once(Ok(std::mem::take(text)))));
    }
    let features =
        if wkt::is_wkt(text) { wkt::read(text) } else { geometry_column::read(text, options)? };
    *text = String::new();
    Some(features)
}

fn read_features(reader: impl Read, options: &ReadOptions) -> Result<Features<f64, 2>, ReadError> {
    if options.columns.is_some() {
        return Err(ReadError::new(
            "--columns chooses among the numbers of points, and cannot be given for figures",
        ));
    }
    let mut notes = Vec::new();
    let mut text = text::decode(text::read_all(reader)?, options, &mut notes)?;
    let mut features = features(&mut text, options).unwrap_or_else(|| {
        Err(ReadError::new("this must be GeoJSON, WKT, or a table with a column of WKT"))
    })?;
    features.rows.notes.extend(notes);
    Ok(features)
}

/// Reads one figure for each feature of GeoJSON or geometry of WKT, and its properties.
///
/// # Errors
///
/// If the file cannot be read, is in no such format, or has a coordinate that is no finite number.
pub fn read_figures(
    reader: impl Read,
    options: &ReadOptions,
) -> Result<(Vec<Figure>, Rows), ReadError> {
    Ok(read_features(reader, options)?.into_figures())
}

/// Reads all polygons of a GeoJSON or WKT file, as for [`Clip::polygons`](crate::Clip::polygons).
///
/// # Errors
///
/// As for [`read_figures`], or if the file has points or lines.
pub fn read_polygons(reader: impl Read, options: &ReadOptions) -> Result<Vec<Polygon>, ReadError> {
    read_features(reader, options)?.into_polygons()
}
