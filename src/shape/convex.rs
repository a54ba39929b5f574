//! Convex polygons as users give them.

use super::Point;
use super::vector::{compare, is_finite};
use crate::exact::predicates::orientation;

/// The true corners of a convex, counter-clockwise polygon: repeats and points on a side are left out. The error
/// says what the polygon is instead.
pub(crate) fn convex_corners(mut ring: Vec<Point>) -> Result<Vec<Point>, String> {
    if let Some(corner) = ring.iter().find(|&&corner| !is_finite(corner)) {
        return Err(format!("not finite at {corner:?}"));
    }
    ring.dedup();
    if ring.len() > 1 && ring.first() == ring.last() {
        ring.pop();
    }
    let count = ring.len();
    let around = |i: usize| [ring[(i + count - 1) % count], ring[i], ring[(i + 1) % count]];
    let turns: Vec<_> = (0..count).map(around).map(|[a, b, c]| orientation(&a, &b, &c)).collect();
    // The ring turns back here, in the order of x and then y. A convex one does so twice.
    let is_extreme = |i: usize| compare(around(i)[0], ring[i]) != compare(ring[i], around(i)[2]);
    if turns.iter().all(|turn| turn.is_eq()) {
        Err(format!("without area, with {count} corners"))
    } else if turns.iter().all(|turn| turn.is_le()) {
        Err("clockwise".into())
    } else if let Some(i) =
        (0..count).find(|&i| turns[i].is_lt() || (turns[i].is_eq() && is_extreme(i)))
    {
        Err(format!("not convex at {:?}", ring[i]))
    } else if (0..count).filter(|&i| is_extreme(i)).count() > 2 {
        Err("wound round more than once".into())
    } else {
        Ok((0..count).filter(|&i| turns[i].is_gt()).map(|i| ring[i]).collect())
    }
}
