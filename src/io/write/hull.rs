//! Convex hulls as JSON, OBJ or STL.

use std::io::{self, Write};

use super::records::arrays;
use super::syntax::{Float, array};
use crate::{ConvexHull, HullKind, Scalar};

/// A file format for a hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HullFormat {
    /// An object with `dimension`, `vertices`, `faces`, `volume` and `area`, naming points by their ids.
    Json,
    /// Wavefront OBJ, with one polygon a face.
    Obj,
    /// Binary STL, which holds triangles in `f32`.
    Stl,
}

/// Writes a hull.
///
/// # Errors
///
/// If `out` fails, or for STL if `f32` cannot hold a corner to within a hundredth of the hull's size.
pub fn write_hull<T: Scalar>(
    out: impl Write,
    hull: &ConvexHull<T>,
    format: HullFormat,
) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    match format {
        HullFormat::Json => json(out, hull)?,
        HullFormat::Obj => obj(out, hull)?,
        HullFormat::Stl => stl(out, hull)?,
    }
    out.flush()
}

fn json<T: Scalar>(out: &mut impl Write, hull: &ConvexHull<T>) -> io::Result<()> {
    write!(out, "{{\"dimension\":{},\n\"vertices\":", hull.dimension())?;
    array(out, hull.vertices())?;
    write!(out, ",\n\"faces\":")?;
    arrays(out, hull.faces().map(|face| face.corners()))?;
    writeln!(out, ",\n\"volume\":{},\"area\":{}}}", Float(hull.volume()), Float(hull.area()))
}

fn obj<T: Scalar>(out: &mut impl Write, hull: &ConvexHull<T>) -> io::Result<()> {
    for [x, y, z] in hull.positions().map(|position| position.map(Float)) {
        writeln!(out, "v {x} {y} {z}")?;
    }
    for face in hull.faces() {
        writeln!(
            out,
            "f{}",
            face.places().iter().map(|place| format!(" {}", place + 1)).collect::<String>()
        )?;
    }
    match hull.kind() {
        HullKind::Point => writeln!(out, "p 1"),
        HullKind::Segment => writeln!(out, "l 1 2"),
        _ => Ok(()),
    }
}

fn stl<T: Scalar>(out: &mut impl Write, hull: &ConvexHull<T>) -> io::Result<()> {
    let positions: Vec<[f32; 3]> =
        hull.positions().map(|position| position.map(|x| x as f32)).collect();
    let largest = positions.as_flattened().iter().fold(0.0, |largest, x| x.abs().max(largest));
    if hull.faces().len() > 0 && !largest.is_normal() {
        return Err(io::Error::other("STL holds sizes from 1.2e-38 to 3.4e38; write OBJ instead"));
    }
    let most = |gap: &dyn Fn([f64; 3], usize) -> f64| {
        hull.positions()
            .flat_map(|corner| [0, 1, 2].map(|axis| gap(corner, axis).abs()))
            .fold(0.0, f64::max)
    };
    let first = hull.positions().next().unwrap_or_default();
    let (size, error) = (
        most(&|corner, i| corner[i] - first[i]),
        most(&|corner, i| corner[i] - f64::from(corner[i] as f32)),
    );
    if hull.faces().len() > 0 && 100.0 * error > size {
        return Err(io::Error::other(format!(
            "STL's 32-bit floats would move corners by {error:.1e} in a hull of size {size:.1e}; write OBJ, or move the points near the origin"
        )));
    }
    write!(out, "{:80}", "convex hull")?;
    out.write_all(&(hull.fans().count() as u32).to_le_bytes())?;
    for face in hull.faces() {
        let normal = face.normal().map(|x| x as f32);
        for [a, b, c] in face.fan().map(|corners| corners.map(|corner| positions[corner as usize]))
        {
            [normal, a, b, c]
                .as_flattened()
                .iter()
                .try_for_each(|x| out.write_all(&x.to_le_bytes()))?;
            out.write_all(&[0; 2])?;
        }
    }
    Ok(())
}
