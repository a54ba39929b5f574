//! Telling a point file's format from its content.

use std::io::Read;

use super::layout::Layout;
use super::pieces::{self, TextPieces};
use super::{
    ReadError, ReadOptions, Readable, columns, counted_table, geojson, json_stream, npy, ply_stl,
    shapes, text, text_mesh,
};
use crate::io::rows::{Rows, Table};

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
    let start = text::read_start(&mut reader, options)?;
    let reader = start.chain(reader);
    if start.starts_with(npy::MAGIC) {
        return npy::read(reader, options);
    }
    let mut notes = Vec::new();
    let (points, mut rows) = if let Ok(encoding) = text::known_encoding(&start, options)
        && pieces::preview(&start, encoding).is_some_and(|text| json_stream::is_json(&text))
    {
        let features = geojson::read(&mut TextPieces::new(reader, encoding, &mut notes))?;
        reordered(features.into_points()?, options)?
    } else {
        read_whole(text::read_all(reader)?, options, &mut notes)?
    };
    rows.notes.extend(notes);
    rows.notes.extend(points.is_empty().then(|| "there are no points".into()));
    Ok((points, rows))
}

fn reordered<T: Clone, const N: usize>(
    (mut points, rows): Table<T, N>,
    options: &ReadOptions,
) -> Result<Table<T, N>, ReadError> {
    columns::reorder(&mut points, options).map(|()| (points, rows))
}

fn read_whole<T: Readable, const N: usize>(
    bytes: Vec<u8>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Table<T, N>, ReadError> {
    let reordered = |table| reordered(table, options);
    if ply_stl::is_ply(&bytes) {
        return reordered(ply_stl::read_ply(&bytes)?);
    } else if ply_stl::is_binary_stl(&bytes) {
        return reordered((ply_stl::read_binary_stl(&bytes)?, Rows::default()));
    } else if ply_stl::is_cut_stl(&bytes) {
        return Err(ReadError::new(
            "this looks like binary STL, but is shorter than its count of triangles says",
        ));
    }
    let mut text = text::decode(bytes, options, notes)?;
    if let Some(features) = shapes::features(&mut text, options) {
        reordered(features?.into_points()?)
    } else if let Some(counted) = counted_table::read(&text, options) {
        counted
    } else if let Some(keyword) = text_mesh::keyword(&text) {
        reordered(text_mesh::read_keyed(&text, keyword)?)
    } else if text_mesh::is_off(&text) {
        reordered(text_mesh::read_off(&text)?)
    } else {
        Layout::detect(&text, options, N)?.read(&text, options)
    }
}
