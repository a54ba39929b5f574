//! Reading figures and outlines.

use std::io::Read;

use super::geometry::Features;
use super::repair::{about, repair};
use super::{ReadError, ReadOptions, Readable, geojson, geometry_column, json_stream, text, wkt};
use crate::io::Rows;
use crate::{Clip, Error, Figure, Polygon};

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

pub(super) const NOT_FEATURES: &str = "this must be GeoJSON, WKT, or a table with a column of WKT";

/// The text of a file of shapes, and any notes on its encoding.
pub(super) fn read_text(
    mut reader: impl Read,
    options: &ReadOptions,
) -> Result<(String, Vec<String>), ReadError> {
    if options.columns.is_some() {
        return Err(ReadError::new(
            "--columns chooses among the numbers of points, and cannot be given for figures",
        ));
    }
    let mut notes = Vec::new();
    let start = text::read_start(&mut reader, options)?;
    Ok((text::decode(text::read_all(start.chain(reader))?, options, &mut notes)?, notes))
}

/// A polygon that has no area is left out, unless its border counts, as a figure's does.
fn read_features(
    reader: impl Read,
    options: &ReadOptions,
    has_borders: bool,
) -> Result<Features<f64, 2>, ReadError> {
    let (mut text, notes) = read_text(reader, options)?;
    let mut features =
        features(&mut text, options).unwrap_or_else(|| Err(ReadError::new(NOT_FEATURES)))?;
    features.rows.notes.extend(notes);
    if let Some(domain) = options.domain {
        repair(&mut features, domain, has_borders);
    }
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
    Ok(read_features(reader, options, true)?.into_figures())
}

/// Reads all polygons of a GeoJSON or WKT file, as for [`Clip::polygons`](crate::Clip::polygons).
///
/// # Errors
///
/// As for [`read_figures`], or if the file has points or lines.
pub fn read_polygons(reader: impl Read, options: &ReadOptions) -> Result<Vec<Polygon>, ReadError> {
    read_features(reader, options, false)?.into_polygons().map(|read| read.0)
}

/// Reads the union of a file's polygons as a clip, and what else the file says. With
/// [`repair_for`](ReadOptions::repair_for), it takes outlines as they are published.
///
/// ```
/// use equidist::io::{ReadOptions, read_clip};
///
/// let spiked = "POLYGON ((0 0, 4 0, 4 4, 2 4, 2 9, 2.001 3.999, 0 4, 0 0))";
/// let (_clip, rows) = read_clip(spiked.as_bytes(), &ReadOptions::default().repair_for(equidist::Domain::PLANE))?;
/// assert!(rows.notes().next().unwrap().starts_with("line 1: feature 0 crosses itself"));
/// # Ok::<(), equidist::io::ReadError>(())
/// ```
///
/// # Errors
///
/// As for [`read_polygons`] and [`Clip::polygons`]. An error names the feature at fault.
pub fn read_clip(reader: impl Read, options: &ReadOptions) -> Result<(Clip, Rows), ReadError> {
    let features = read_features(reader, options, false)?;
    let owners: Vec<usize> = features.shapes.owners().collect();
    let (polygons, rows) = features.into_polygons()?;
    if polygons.is_empty() {
        return Err(ReadError::new("no polygon has any area, but at least one must"));
    }
    match Clip::polygons(polygons) {
        Ok(clip) => Ok((clip, rows)),
        Err(Error::Outline { index, near: [x, y], fault }) => {
            let problem = format!(
                "{fault} at ({x:?}, {y:?}); its rings must be simple, with the holes inside"
            );
            Err(about(&rows, owners[index], &problem))
        }
        Err(error) => Err(ReadError::new(error)),
    }
}
