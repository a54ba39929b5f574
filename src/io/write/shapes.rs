//! Outlines and centre lines as GeoJSON.

use std::io::{self, BufWriter, Write};

use super::features::{
    END_OF_COLLECTION, columns, distinct_names, end_with_polygons, start_collection, start_feature,
};
use super::records::arrays;
use super::syntax::{ARRAY, Float, array, list};
use crate::io::Rows;
use crate::{AlphaShape, Circle, MedialAxis, MedialLine};

/// Writes a collection of one feature, with the property `radius`, in the coordinate system of the sites' `rows`.
///
/// # Errors
///
/// If `out` fails.
pub fn write_alpha_shape(out: impl Write, shape: &AlphaShape, rows: &Rows) -> io::Result<()> {
    let out = &mut BufWriter::new(out);
    start_collection(out, rows)?;
    start_feature(out, true, "")?;
    write!(out, "\"radius\":{}", Float(shape.radius()))?;
    end_with_polygons(out, shape.polygons())?;
    out.write_all(END_OF_COLLECTION)?;
    out.flush()
}

/// Writes a feature for each row, from the axes of that row's polygons.
///
/// Besides `site` and the row's columns it has `distances`, from the border to each corner, nested as the coordinates are;
/// `circles`, with the largest circle in each polygon; and the `center` and `radius` of the largest of those.
///
/// # Errors
///
/// If `out` fails.
pub fn write_centerlines(
    out: impl Write,
    features: &[Vec<MedialAxis>],
    rows: &Rows,
) -> io::Result<()> {
    let (out, names) = (
        &mut BufWriter::new(out),
        distinct_names(rows, &["site", "center", "radius", "circles", "distances"]),
    );
    start_collection(out, rows)?;
    for (row, axes) in features.iter().enumerate() {
        let lines: Vec<&MedialLine> = axes.iter().flat_map(MedialAxis::lines).collect();
        let circles: Vec<Circle> = axes.iter().filter_map(MedialAxis::largest_circle).collect();
        let (kind, brackets) =
            if lines.len() == 1 { ("LineString", ["", ""]) } else { ("MultiLineString", ARRAY) };
        start_feature(out, row == 0, rows.ids.get(row))?;
        write!(out, "\"site\":{row}")?;
        columns(out, rows, &names, row)?;
        if let Some(largest) = circles.iter().max_by(|a, b| a.radius().total_cmp(&b.radius())) {
            write!(out, ",").and_then(|()| circle(out, largest))?;
        }
        write!(out, ",\"circles\":")?;
        list(out, ARRAY, &circles, |out, one| list(out, ["{", "}"], [one], circle))?;
        write!(out, ",\"distances\":")?;
        list(out, brackets, &lines, |out, line| {
            array(out, line.radii().iter().copied().map(Float))
        })?;
        if lines.is_empty() {
            end_with_polygons(out, &[])?;
            continue;
        }
        write!(out, "}},\"geometry\":{{\"type\":\"{kind}\",\"coordinates\":")?;
        list(out, brackets, &lines, |out, line| {
            arrays(out, line.points().iter().map(|point| point.map(Float)))
        })?;
        write!(out, "}}}}")?;
    }
    out.write_all(END_OF_COLLECTION)?;
    out.flush()
}

/// The members `center` and `radius`.
pub(super) fn circle(out: &mut impl Write, circle: &Circle) -> io::Result<()> {
    write!(out, "\"center\":")?;
    array(out, circle.center().map(Float))?;
    write!(out, ",\"radius\":{}", Float(circle.radius()))
}
