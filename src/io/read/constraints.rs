//! Reading what a triangulation is constrained by.

use std::io::Read;

use super::shapes::{NOT_FEATURES, features, read_text};
use super::{ReadError, ReadOptions, poly};
use crate::io::Rows;
use crate::{ConstrainedDelaunay, Space};

/// Reads and triangulates the points, lines and polygons of GeoJSON or WKT, or a `.poly` file of Triangle. Of that, the
/// regions are kept that segments enclose and that have no hole, or the hull if there are no segments.
///
/// # Errors
///
/// As for [`read_figures`](super::read_figures) and [`ConstrainedDelaunay::new`], with the line where it is known.
pub fn read_constraints<S: Space>(
    reader: impl Read,
    options: &ReadOptions,
    space: S,
) -> Result<(ConstrainedDelaunay<S>, Rows), ReadError> {
    let (mut text, notes) = read_text(reader, options)?;
    let (built, mut rows) = if poly::is_poly(&text) {
        let poly::Poly { points, lines, segments, holes, notes } = poly::read(&text)?;
        let has_segments = !segments.is_empty();
        let built = ConstrainedDelaunay::new(space, points, segments)
            .and_then(|all| if has_segments { all.enclosed(holes) } else { Ok(all) });
        (built, Rows { places: lines.into_iter().collect(), notes, ..Rows::default() })
    } else {
        let refusal = || Err(ReadError::new(format_args!("{NOT_FEATURES}, or a .poly file")));
        let (figures, rows) = features(&mut text, options).unwrap_or_else(refusal)?.into_figures();
        (ConstrainedDelaunay::from_figures(space, &figures), rows)
    };
    rows.notes.extend(notes);
    Ok((built.map_err(|error| rows.explain(error))?, rows))
}

/// Lines of corners, each with a value.
type Lines = Vec<Vec<[f64; 3]>>;

/// Reads the lines and rings of GeoJSON or WKT for [`Interpolator::with_breaks`](crate::Interpolator::with_breaks). Unless
/// all corners have a z, their values are NaN, with a note.
///
/// # Errors
///
/// As for [`read_figures`](super::read_figures).
pub fn read_breaks(reader: impl Read, options: &ReadOptions) -> Result<(Lines, Rows), ReadError> {
    let (mut text, mut notes) = read_text(reader, options)?;
    let refusal = || ReadError::new(NOT_FEATURES);
    let (lines, mut rows) = match features::<f64, 3>(&mut text.clone(), options)
        .ok_or_else(refusal)?
    {
        Ok(solid) => solid.into_lines(|corner| corner),
        Err(_) => {
            notes.push(
                "not all corners have a z, so the lines take their values from the sites".into(),
            );
            features(&mut text, options).ok_or_else(refusal)??.into_lines(|[x, y]| [x, y, f64::NAN])
        }
    };
    rows.notes.extend(notes);
    Ok((lines, rows))
}
