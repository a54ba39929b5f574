//! Giving figures the same corners where they run along each other.
//!
//! Along a stretch that two figures share, everything beside it is equally far from both. If their samples
//! differed there, they would take turns to be nearest, and cut that area into stripes. With the same
//! corners they have the same samples, which are repeats and so go to the earlier figure.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::figure::{Polyline, check_samples};
use crate::cells::near;
use crate::error::Error;
use crate::exact::predicates::cross;
use crate::shape::vector::{compare, distance_to_chord, dot, length, minus};
use crate::shape::{BoxTree, Chord, Point, Rect};
use crate::support::threads;

/// A corner counts as on a side within this share of the spacing, or of the sides there if they are shorter.
/// That allows for coordinates that a file has rounded.
pub(super) const SLACK: f64 = 1e-3;

/// Sides run along each other if the sine of their angle is less.
const PARALLEL: f64 = 1e-2;

/// How far along `side` the corner `i` of a line is, if it is on it and the line runs along it there.
fn place_on([from, to]: Chord, line: &[Point], i: usize, spacing: f64) -> Option<f64> {
    let (corner, size) = (line[i], length(minus(to, from)));
    let unit = minus(to, from).map(|x| x / size);
    let (way, gap) = (dot(minus(corner, from), unit), distance_to_chord(corner, from, to));
    let runs_along = |&beside: &Point| {
        let step = minus(beside, corner);
        cross(unit, step).abs() < PARALLEL * length(step)
            && gap <= SLACK * spacing.min(size).min(length(step))
    };
    let is_between = 0.0 < way && way < size && corner != to;
    (is_between && line[i.saturating_sub(1)..line.len().min(i + 2)].iter().any(runs_along))
        .then_some(way)
}

/// Adds to each side the corners of other figures that run along it. Says whether there were any.
pub(super) fn share_corners(lines: &mut [Polyline], spacing: f64) -> Result<bool, Error> {
    if lines.iter().all(|line| line.figure == lines[0].figure) {
        return Ok(false);
    }
    let numbered = (0_u32..).zip(&*lines).filter(|line| line.1.corners.len() > 1);
    let places: Vec<[u32; 2]> = numbered
        .flat_map(|(i, line)| (0..line.corners.len() as u32).map(move |corner| [i, corner]))
        .collect();
    let point = |[line, corner]: [u32; 2]| lines[line as usize].corners[corner as usize];
    let tree = BoxTree::new(
        places.iter().map(|&place| Rect::around([point(place)]).grown([SLACK * spacing; 2])),
    );
    let total = AtomicU64::new(0);
    // For each new corner: the line, the corner that it comes after, and the point.
    let found = threads::blocks(places.len(), |block| {
        let (mut added, mut on_side) = (Vec::new(), Vec::new());
        for &[line, first] in &places[block] {
            let Polyline { figure, corners } = &lines[line as usize];
            let Some(&side) = corners[first as usize..].first_chunk::<2>() else { continue };
            tree.for_each(near(side), |place| {
                let place @ [other, corner] = places[place as usize];
                let other = Some(&lines[other as usize]).filter(|other| other.figure != *figure);
                let way = other
                    .and_then(|other| place_on(side, &other.corners, corner as usize, spacing));
                on_side.extend(way.map(|way| (way, point(place))));
            });
            if !on_side.is_empty() {
                on_side.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(compare(a.1, b.1)));
                on_side.dedup();
                check_samples(total.fetch_add(on_side.len() as u64, Relaxed))?;
                added.extend(on_side.drain(..).map(|(_, point)| (line, first, point)));
            }
        }
        Ok(added)
    });
    let added = found.into_iter().collect::<Result<Vec<_>, Error>>()?.concat();
    for added in added.chunk_by(|a, b| a.0 == b.0) {
        let (corners, mut added) =
            (&mut lines[added[0].0 as usize].corners, added.iter().peekable());
        for (i, corner) in (0..).zip(std::mem::take(corners)) {
            corners.push(corner);
            corners.extend(std::iter::from_fn(|| added.next_if(|new| new.1 == i)).map(|new| new.2));
        }
    }
    Ok(!added.is_empty())
}
