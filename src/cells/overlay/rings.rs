//! From the sides of a region to polygons that are valid by the OGC's rules.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::ops::Range;

use smallvec::SmallVec;

use crate::cells::Outline;
use crate::exact::predicates::orientation;
use crate::shape::vector::key;
use crate::shape::{BoxTree, Chord, Point, Polygon, Rect, sides};

/// Joins sides that meet only at their ends and have the region on their left.
///
/// No ring touches itself, and the inside of each polygon is connected.
pub(crate) fn polygons(chords: Vec<Chord>) -> Vec<Polygon> {
    let (shells, holes): (Vec<_>, Vec<_>) =
        rings_of(chords).into_iter().partition(|ring| is_counter_clockwise(ring));
    let mut polygons: Vec<Polygon> =
        shells.into_iter().map(|shell| Polygon::new(shell, Vec::new())).collect();
    if holes.is_empty() {
        return polygons;
    }
    let boxes = BoxTree::new(polygons.iter().map(|p| Rect::around(p.exterior().iter().copied())));
    let shells: Vec<_> = polygons.iter().map(|_| OnceCell::new()).collect();
    for hole in holes {
        let (inner, mut candidates) = (Rect::around(hole.iter().copied()), Vec::new());
        boxes.for_each(
            |rect| rect.contains(inner.min) && rect.contains(inner.max),
            |i| candidates.push(i as usize),
        );
        // Rings do not cross, so one is inside another if all its corners are.
        let surrounds = |shell: usize, ring: &[Point]| {
            let shell = shells[shell]
                .get_or_init(|| Outline::new(sides(polygons[shell].exterior()).collect()));
            ring.iter().all(|&corner| shell.contains(corner))
        };
        let around =
            candidates.iter().copied().filter(|&i| candidates.len() == 1 || surrounds(i, &hole));
        let innermost =
            around.reduce(|a, b| if surrounds(a, polygons[b].exterior()) { b } else { a });
        if let Some(parent) = innermost {
            polygons[parent].add_hole(hole);
        }
    }
    polygons
}

/// Joins chords into loops, as `corners` and the `rings` among them. Fails unless just one starts where each ends.
pub(crate) fn simple_loops(
    chords: &[Chord],
    corners: &mut Vec<Point>,
    rings: &mut Vec<Range<usize>>,
) -> bool {
    // Most chords come in runs. The next run is sought by its start.
    let runs = chords.chunk_by(|one, next| one[1] == next[0]);
    let mut runs: SmallVec<[_; 8]> = runs.map(|run| (key(run[0][0]), run, false)).collect();
    runs.sort_unstable_by_key(|run| run.0);
    for first in 0..runs.len() {
        let (start, mut next) = (corners.len(), first);
        while !std::mem::replace(&mut runs[next].2, true) {
            let run = runs[next].1;
            corners.extend(run.iter().map(|chord| chord[0]));
            let end = key(run[run.len() - 1][1]);
            let Ok(found) = runs.binary_search_by_key(&end, |run| run.0) else { return false };
            next = found;
        }
        if next != first {
            return false;
        }
        rings.extend(Some(start..corners.len()).filter(|ring| !ring.is_empty()));
    }
    true
}

/// Follows the chords, always keeping to the same face, and closes a loop whenever the walk
/// comes back to a point.
pub(crate) fn rings_of(mut chords: Vec<Chord>) -> Vec<Vec<Point>> {
    chords.sort_unstable_by_key(|chord| chord.map(key));
    // By chord: the first chord from its end. The ends are sorted too, and merged with the starts.
    let mut ends: Vec<([i64; 2], usize)> =
        chords.iter().map(|chord| key(chord[1])).zip(0..).collect();
    ends.sort_unstable();
    let (mut first_onward, mut place) = (vec![0; chords.len()], 0);
    for (end, chord) in ends {
        place += chords[place..].iter().take_while(|other| key(other[0]) < end).count();
        first_onward[chord] = place;
    }
    let mut is_used = vec![false; chords.len()];
    // By the first chord from a point: where in the walk that point is.
    let mut place_in_walk = vec![None; chords.len()];
    let (mut loops, mut walk, mut first) = (Vec::new(), Vec::<usize>::new(), 0);
    for start in 0..chords.len() {
        first = if chords[first][0] == chords[start][0] { first } else { start };
        let (mut chord, mut node) = (start, first);
        while !std::mem::replace(&mut is_used[chord], true) {
            place_in_walk[node] = Some(walk.len());
            walk.push(node);
            let [from, here] = chords[chord];
            node = first_onward[chord];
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
        walk.drain(..).for_each(|node| place_in_walk[node] = None);
    }
    loops
}

/// Which of `a` and `b` comes first when turning clockwise about `pivot` from `start`.
fn clockwise(pivot: Point, start: Point, a: Point, b: Point) -> Ordering {
    let half = |point: Point| orientation(&pivot, &start, &point);
    half(a).cmp(&half(b)).then_with(|| orientation(&pivot, &a, &b))
}

/// A simple ring turns the way that it does at its least corner.
pub(crate) fn is_counter_clockwise(ring: &[Point]) -> bool {
    let count = ring.len();
    let least = (0..count).min_by_key(|&i| key(ring[i]));
    least.is_some_and(|i| {
        orientation(&ring[(i + count - 1) % count], &ring[i], &ring[(i + 1) % count]).is_gt()
    })
}
