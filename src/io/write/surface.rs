//! Cells on a curved surface, as Wavefront OBJ.

use std::io::{self, Write};

use super::syntax::Float;
use crate::cells::Tiling;
use crate::shape::vector::{along, minus};
use crate::shape::{Point, Rect, sides};

/// Cells are cut along a grid of this many steps each way, so that each face is nearly flat.
const STEPS: usize = 96;

/// The part of a ring on one side of an axis-parallel line.
fn cut(ring: &[Point], axis: usize, level: f64, side: f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for [from, to] in sides(ring) {
        let [start, end] = [from, to].map(|point| side * (point[axis] - level));
        if start >= 0.0 {
            kept.push(from);
        }
        if start * end < 0.0 {
            kept.push(along(from, minus(to, from), start / (start - end)));
        }
    }
    kept
}

/// The parts of a ring between neighbouring `levels`.
fn slices(ring: &[Point], axis: usize, levels: &[f64]) -> Vec<Vec<Point>> {
    let Rect { min, max } = Rect::around(ring.iter().copied());
    let bands = levels.windows(2).filter(|band| band[0] < max[axis] && min[axis] < band[1]);
    bands
        .map(|band| cut(&cut(ring, axis, band[0], 1.0), axis, band[1], -1.0))
        .filter(|part| part.len() > 2)
        .collect()
}

/// Writes cells as they lie on a surface, such as [`Pseudosphere::embed`](crate::Pseudosphere::embed)
/// or [`Sphere::embed`](crate::Sphere::embed) gives. Cell `i` is the OBJ object `cell_i`, with its
/// faces and its outline.
///
/// # Errors
///
/// If `out` fails.
pub fn write_surface(
    out: impl Write,
    tiling: &Tiling<'_>,
    embed: impl Fn(Point) -> [f64; 3],
) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    let [min, max] = tiling.bounds();
    let levels = [0, 1].map(|axis| {
        // Far from 0, a surface tends to change with the ratio of a coordinate.
        let level = |share: f64| match axis == 1 && min[axis] > 0.0 {
            true => min[axis] * (max[axis] / min[axis]).powf(share),
            false => min[axis] + share * (max[axis] - min[axis]),
        };
        (0..=STEPS).map(|step| level(step as f64 / STEPS as f64)).collect::<Vec<_>>()
    });
    // Some readers take indices that count back from the last vertex for plain ones.
    let mut written = 0;
    let mut element = |out: &mut dyn Write, kind: &str, points: &[Point]| {
        for &point in points {
            let [x, y, z] = embed(point).map(Float);
            writeln!(out, "v {x} {y} {z}")?;
        }
        let indices: String = (1..=points.len()).map(|i| format!(" {}", written + i)).collect();
        written += points.len();
        writeln!(out, "{kind}{indices}")
    };
    for (cell, polygons) in tiling.iter().enumerate().filter(|cell| !cell.1.is_empty()) {
        writeln!(out, "o cell_{cell}")?;
        for polygon in &polygons {
            for column in slices(polygon.exterior(), 0, &levels[0]) {
                slices(&column, 1, &levels[1])
                    .iter()
                    .try_for_each(|face| element(out, "f", face))?;
            }
            let fine = sides(polygon.exterior()).flat_map(|[from, to]| {
                let crossed = |axis: usize| {
                    levels[axis]
                        .iter()
                        .filter(|&&level| (from[axis] < level) != (to[axis] < level))
                        .count()
                };
                let steps = 1 + crossed(0) + crossed(1);
                (0..steps).map(move |step| along(from, minus(to, from), step as f64 / steps as f64))
            });
            element(
                out,
                "l",
                &fine.chain(polygon.exterior().first().copied()).collect::<Vec<_>>(),
            )?;
        }
    }
    out.flush()
}
