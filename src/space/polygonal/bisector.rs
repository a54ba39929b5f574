//! The bisector of two sites, which bends where it meets a ray from either through a corner of the polygon.
//!
//! Looking from the first site to the second, the polygon has a *front* chain of sides, with which the first site
//! reaches the bisector, and a *back* chain for the second. Where the chains meet in a corner, the bisector runs off in
//! that direction. Where a side lies between them, the bisector goes on through the region of ties.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::filter::Gauge;
use crate::exact::predicates::cross;
use crate::shape::vector::{along, dot, left, length, max_norm, minus, plus};
use crate::shape::{Curve, Point};

pub(super) type Few<A> = SmallVec<[A; 12]>;

/// Where rays from the origin through some `corners` meet the bisector. The other site is at `step`, and reaches it with
/// one of `sides`. Both lists are in the same order along the bisector.
fn meetings(
    gauge: &Gauge,
    step: Point,
    corners: impl Iterator<Item = usize>,
    sides: &[usize],
) -> impl Iterator<Item = Point> {
    let mut place = 0;
    corners.map(move |corner| {
        let corner = gauge.corners[corner];
        let reach = |side: usize| {
            let (normal, support) = gauge.rows[side];
            -dot(normal, step) / (support - dot(normal, corner)).max(f64::EPSILON * support)
        };
        while sides
            .get(place + 1)
            .is_some_and(|&next| reach(next) >= reach(sides[place]) * (1.0 - 1e-12))
        {
            place += 1;
        }
        corner.map(|x| x * reach(sides[place]))
    })
}

/// The direction in which the bisector leaves the ties of a side that lies along `step`. If that is across the side, also
/// the point where it joins the Euclidean bisector.
fn through_ties(gauge: &Gauge, side: usize, step: Point) -> (Point, Option<Point>) {
    let ([p, q], (normal, support)) =
        ([side, side + 1].map(|i| gauge.corners[i % gauge.corners.len()]), gauge.rows[side]);
    let [before, after] = [-dot(p, left(normal)), dot(q, left(normal))];
    if before <= 0.0 || after <= 0.0 {
        return (if before <= 0.0 { p } else { q }, None);
    }
    let height = length(step) / length(normal) * support / before.min(after);
    (normal, Some(along(step, normal, height).map(|x| x / 2.0)))
}

/// The bisector of `origin` and the site that is `step` from it. `leanings` has the exact sign of each normal along that step.
pub(super) fn between(
    gauge: &Gauge,
    origin: Point,
    step: Point,
    leanings: &[Ordering],
    ends: [Option<Point>; 2],
) -> Curve {
    let count = leanings.len();
    let chain = |leaning: Ordering| -> Few<usize> {
        let starts = |&side: &usize| {
            leanings[side] == leaning && leanings[(side + count - 1) % count] != leaning
        };
        let first = (0..count).find(starts).unwrap_or(0);
        (first..first + count)
            .map(|side| side % count)
            .take_while(|&side| leanings[side] == leaning)
            .collect()
    };
    let (front, mut back) = (chain(Ordering::Greater), chain(Ordering::Less));
    back.reverse();
    let (Some(&first), Some(&last), [inner_back @ .., _]) =
        (front.first(), front.last(), &back[..])
    else {
        return Curve::line(origin, left(step), ends);
    };
    // The corners at the right and left end of the front, and the sides beyond them.
    let tips = [(first, (first + count - 1) % count), ((last + 1) % count, (last + 1) % count)];
    let [right_tie, left_tie] = tips.map(|(corner, side)| leanings[side].is_eq().then_some(corner));
    let own = right_tie.into_iter().chain(front[1..].iter().copied()).chain(left_tie);
    let mut bends: Few<Point> = meetings(gauge, step, own, &back).collect();
    bends.extend(
        meetings(gauge, step.map(|x| -x), inner_back.iter().copied(), &front)
            .map(|bend| plus(bend, step)),
    );
    let [entry, exit] = tips.map(|(corner, side)| {
        let (direction, bend) = match leanings[side] {
            Ordering::Equal => through_ties(gauge, side, step),
            _ => (gauge.corners[corner], None),
        };
        bends.extend(bend);
        direction
    });
    let unit = step.map(|x| x / max_norm(step));
    bends.sort_unstable_by(|a, b| cross(unit, *a).total_cmp(&cross(unit, *b)));
    bends.dedup_by(|a, b| max_norm(minus(*a, *b)) < 1e-14 * max_norm(step));
    bends.iter_mut().for_each(|bend| *bend = plus(origin, *bend));
    Curve::bent_along(left(unit), bends.iter().copied(), [entry.map(|x| -x), exit], ends)
}
