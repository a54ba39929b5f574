//! Graphs and counts as JSON.

use std::io::{self, Write};

use super::syntax::{Float, arrays, json_string, list};
use crate::{Scalar, Space, Voronoi};

/// Writes the Delaunay graph as a JSON object with `sites` (a count), `duplicates`, `triangles` and
/// `edges`.
///
/// # Errors
///
/// If `out` fails.
pub fn write_delaunay<S: Space<T>, T: Scalar>(
    out: impl Write,
    diagram: &Voronoi<S, T>,
) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    write!(out, "{{\"sites\":{},\n\"duplicates\":", diagram.len())?;
    arrays(out, diagram.duplicates().map(<[_; 2]>::from))?;
    write!(out, ",\n\"triangles\":")?;
    arrays(out, diagram.triangles())?;
    write!(out, ",\n\"edges\":")?;
    arrays(out, diagram.delaunay_edges())?;
    writeln!(out, "}}")?;
    out.flush()
}

/// Writes named figures as a JSON object on one line.
///
/// # Errors
///
/// If `out` fails.
pub fn write_summary(mut out: impl Write, figures: &[(&str, f64)]) -> io::Result<()> {
    list(&mut out, ["{", "}\n"], figures, |out, &(name, value)| {
        json_string(out, name)?;
        write!(out, ":{}", Float(value))
    })
}
