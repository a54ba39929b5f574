//! From the sides of a region to polygons that are valid by the OGC's rules.

use std::cmp::Ordering;

use crate::exact::predicates::orientation;
use crate::shape::vector::{compare, key};
use crate::shape::{Chord, Point, Polygon, Rect, sides, winding_number};

/// Joins sides that meet only at their ends and have the region on their left.
///
/// No ring touches itself, and the inside of each polygon is connected.
pub(super) fn polygons(mut chords: Vec<Chord>) -> Vec<Polygon> {
    chords.sort_unstable_by_key(|chord| chord.map(key));
    let (shells, holes): (Vec<_>, Vec<_>) =
        loops(&chords).into_iter().partition(|ring| is_counter_clockwise(ring));
    let mut polygons: Vec<Polygon> =
        shells.into_iter().map(|shell| Polygon::new(shell, Vec::new())).collect();
    if holes.is_empty() {
        return polygons;
    }
    let boxes: Vec<Rect> =
        polygons.iter().map(|p| Rect::around(p.exterior().iter().copied())).collect();
    for hole in holes {
        let candidates =
            (0..boxes.len()).filter(|&i| hole.iter().all(|&corner| boxes[i].contains(corner)));
        let around =
            candidates.filter(|&i| boxes.len() == 1 || surrounds(polygons[i].exterior(), &hole));
        let innermost = around.reduce(|a, b| {
            if surrounds(polygons[a].exterior(), polygons[b].exterior()) { b } else { a }
        });
        if let Some(parent) = innermost {
            polygons[parent].add_hole(hole);
        }
    }
    polygons
}

/// Follows the sorted chords, always keeping to the same face, and closes a loop whenever the walk
/// comes back to a point.
fn loops(chords: &[Chord]) -> Vec<Vec<Point>> {
    let first_from =
        |point: Point| chords.partition_point(|chord| compare(chord[0], point).is_lt());
    let mut is_used = vec![false; chords.len()];
    // By the first chord from a point: where in the walk that point is.
    let mut place_in_walk = vec![None; chords.len()];
    let mut loops = Vec::new();
    for start in 0..chords.len() {
        let mut walk: Vec<usize> = Vec::new();
        let (mut chord, mut node) = (start, first_from(chords[start][0]));
        while !std::mem::replace(&mut is_used[chord], true) {
            place_in_walk[node] = Some(walk.len());
            walk.push(node);
            let [from, here] = chords[chord];
            node = first_from(here);
            let onward = (node..chords.len()).take_while(|&i| chords[i][0] == here);
            let Some(next) =
                onward.min_by(|&a, &b| clockwise(here, from, chords[a][1], chords[b][1]))
            else {
                break;
            };
            if let Some(place) = place_in_walk[node] {
                walk[place..].iter().for_each(|&node| place_in_walk[node] = None);
                loops.push(walk.drain(place..).map(|node| chords[node][0]).collect());
            }
            chord = next;
        }
        walk.iter().for_each(|&node| place_in_walk[node] = None);
    }
    loops
}

/// Which of `a` and `b` comes first when turning clockwise about `pivot` from `start`.
fn clockwise(pivot: Point, start: Point, a: Point, b: Point) -> Ordering {
    let half = |point: Point| orientation(&pivot, &start, &point);
    half(a).cmp(&half(b)).then_with(|| orientation(&pivot, &a, &b))
}

/// A simple ring turns the way that it does at its least corner.
pub(super) fn is_counter_clockwise(ring: &[Point]) -> bool {
    let count = ring.len();
    let least = (0..count).min_by_key(|&i| key(ring[i]));
    least.is_some_and(|i| {
        orientation(&ring[(i + count - 1) % count], &ring[i], &ring[(i + 1) % count]).is_gt()
    })
}

/// For rings that do not cross, and touch only at corners of both.
fn surrounds(outer: &[Point], inner: &[Point]) -> bool {
    let free = inner.iter().find(|corner| !outer.contains(corner));
    free.is_some_and(|&corner| winding_number(sides(outer), corner) != 0)
}
