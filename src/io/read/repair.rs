//! Repairing published outlines, with a note that names each feature.

use super::ReadError;
use super::geometry::{Features, Shape, polygon};
use crate::cells::check_polygon;
use crate::io::Rows;
use crate::shape::Point;
use crate::{Domain, Error, Polygon};

/// A corner that is outside the domain by less than this share of a period is put on its edge.
const HAIR: f64 = 1e-8;

/// Further notes are only counted.
const MAX_NOTES: usize = 10;

/// A message about a feature, with its line and any name.
pub(super) fn about(rows: &Rows, feature: usize, problem: &str) -> ReadError {
    let name = rows.column("name").map_or("", |column| column.values.get(feature));
    let name = if name.is_empty() { String::new() } else { format!(" ({name})") };
    rows.places.error(feature, format!("feature {feature}{name} {problem}"))
}

/// Puts corners that are a hair outside a domain with a seam on its edge, and returns the first.
fn snap(lines: &mut [&mut [Point]], domain: Domain) -> Option<Point> {
    let (hair, mut first) = (HAIR * domain.period(0)?, None);
    for corner in lines.iter_mut().flat_map(|line| line.iter_mut()) {
        let (given, inside) = (*corner, domain.bounds.clamp(*corner));
        *corner =
            [0, 1].map(|i| if (given[i] - inside[i]).abs() < hair { inside[i] } else { given[i] });
        first = first.or(Some(given).filter(|given| given != corner));
    }
    first
}

/// A note on the first side that is longer than half a period, unless it runs from seam to seam or along an
/// edge of the domain. Such a side was mostly meant to cross the seam.
fn jump(lines: &[&mut [Point]], domain: Domain) -> Option<String> {
    let is_on_edge = |corner: &Point, i: usize| {
        corner[i] == domain.bounds.min[i] || corner[i] == domain.bounds.max[i]
    };
    let mut sides = lines.iter().flat_map(|line| line.windows(2));
    sides.find_map(|side| {
        let is_meant = (0..2).any(|i| side.iter().all(|end| is_on_edge(end, i)));
        (0..2).filter(|_| !is_meant).find_map(|i| {
            let (from, to) = (side[0][i], side[1][i]);
            let period = domain.period(i).filter(|period| (to - from).abs() > period / 2.0)?;
            let short = to + period.copysign(from - to);
            Some(format!("jumps from {from} to {to}, and is taken the long way round; to cross the seam, write {short} for {to}"))
        })
    })
}

/// The shapes that replace one. Adds to the `notes` what was done.
fn repaired(
    mut shape: Shape<f64, 2>,
    domain: Domain,
    has_borders: bool,
    notes: &mut Vec<String>,
) -> Vec<Shape<f64, 2>> {
    let mut lines: Vec<&mut [Point]> = match &mut shape {
        Shape::Point(point) => vec![std::slice::from_mut(point)],
        Shape::Line(corners) => vec![corners],
        Shape::Polygon(rings) => rings.iter_mut().map(Vec::as_mut_slice).collect(),
    };
    notes.extend(
        snap(&mut lines, domain).map(|[x, y]| {
            format!("ends a hair outside the map, at ({x:?}, {y:?}), and was repaired")
        }),
    );
    notes.extend(jump(&lines, domain));
    let Shape::Polygon(rings) = &shape else { return vec![shape] };
    let given = polygon(rings.clone());
    let Err(Error::Outline { near: [x, y], fault, .. }) = check_polygon(0, &given) else {
        return vec![shape];
    };
    let (outcome, shapes) = match given.repaired() {
        Ok(parts) if !parts.is_empty() => {
            let rings = |part: &Polygon| Shape::Polygon(part.rings().map(<[_]>::to_vec).collect());
            ("was repaired", parts.iter().map(rings).collect())
        }
        Ok(_) if !has_borders => ("was left out", Vec::new()),
        _ => ("was taken as it is", vec![shape]),
    };
    notes.push(format!("{fault} at ({x:?}, {y:?}), and {outcome}"));
    shapes
}

/// A polygon that has no area is left out, unless figures `has_borders` that count on their own.
pub(super) fn repair(features: &mut Features<f64, 2>, domain: Domain, has_borders: bool) {
    let (Features { shapes, rows }, mut count) = (features, 0);
    shapes.replace(|feature, shape| {
        let mut notes = Vec::new();
        let shapes = repaired(shape, domain, has_borders, &mut notes);
        for note in notes {
            count += 1;
            if count <= MAX_NOTES {
                rows.notes.push(about(rows, feature, &note).to_string());
            }
        }
        shapes
    });
    rows.notes.extend(
        (count > MAX_NOTES)
            .then(|| format!("there are {} more notes like these", count - MAX_NOTES)),
    );
}
