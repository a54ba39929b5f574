//! Telling a point file's format from its content.

use std::io::Read;

use super::table::Layout;
use super::{
    ReadError, ReadOptions, Readable, columns, counted, listing, npy, shapes, solid, text,
};
use crate::io::Rows;

/// Reads points with `N` coordinates, and what else the file says about each.
///
/// The format is told from the content: a table, GeoJSON, WKT, TSPLIB, Triangle's `.node`, word2vec
/// text, a NumPy `.npy` array, or the vertices of OBJ, OFF, PLY or STL.
///
/// # Errors
///
/// If the file cannot be read, a coordinate is no finite number, or the file is ambiguous.
pub fn read_points<T: Readable, const N: usize>(
    mut reader: impl Read,
    options: &ReadOptions,
) -> Result<(Vec<[T; N]>, Rows), ReadError> {
    if let Some(chosen) = options.columns.as_ref().filter(|chosen| chosen.len() != N) {
        return Err(ReadError::new(format!(
            "the columns {chosen:?} were chosen, but a point has {N} coordinates"
        )));
    }
    let mut start = Vec::new();
    reader.by_ref().take(npy::MAGIC.len() as u64).read_to_end(&mut start)?;
    let reader = start.chain(reader);
    if start == npy::MAGIC {
        return Ok((npy::read(reader, options)?, Rows::default()));
    }
    let bytes = text::read_all(reader)?;
    let reordered = |(mut points, rows): (Vec<[T; N]>, Rows)| {
        columns::reorder(&mut points, options).map(|()| (points, rows))
    };
    if solid::is_ply(&bytes) {
        return reordered(solid::read_ply(&bytes)?);
    } else if solid::is_binary_stl(&bytes) {
        return reordered((solid::read_binary_stl(&bytes)?, Rows::default()));
    } else if solid::is_cut_stl(&bytes) {
        return Err(ReadError::new(
            "this looks like binary STL, but is shorter than its count of triangles says",
        ));
    }
    let mut notes = Vec::new();
    let text = text::decode(bytes, options, &mut notes)?;
    let (points, mut rows) = if let Some(features) = shapes::features(&text, options) {
        reordered(features?.into_points()?)?
    } else if let Some(counted) = counted::read(&text, options) {
        counted?
    } else if let Some(keyword) = listing::keyword(&text) {
        reordered(listing::read_keyed(&text, keyword)?)?
    } else if listing::is_off(&text) {
        reordered(listing::read_off(&text)?)?
    } else {
        Layout::detect(&text, options, N)?.read(&text, options)?
    };
    rows.places.shrink();
    rows.notes.extend(notes);
    rows.notes.extend(points.is_empty().then(|| "there are no points".into()));
    Ok((points, rows))
}
