//! Graphs and counts as JSON.

use std::io::{self, Write};

use super::records::arrays;
use super::syntax::{Float, array, json_string, list};
use crate::{Scalar, Space, Voronoi};

/// Writes the Delaunay graph as a JSON object with `sites`, `duplicates`, `triangles` and `edges`.
///
/// `sites` is the number of ids that have been given out. If some are no longer in use, `removed` lists them.
///
/// # Errors
///
/// If `out` fails.
pub fn write_delaunay<S: Space<T>, T: Scalar>(
    out: impl Write,
    diagram: &Voronoi<S, T>,
) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    write!(out, "{{\"sites\":{}", diagram.id_count())?;
    if diagram.id_count() > diagram.len() {
        write!(out, ",\n\"removed\":")?;
        array(out, (0..diagram.id_count()).filter(|&id| diagram.cell(id).is_none()))?;
    }
    write!(out, ",\n\"duplicates\":")?;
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
