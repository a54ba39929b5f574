//! Circles of a divergence, from the differences of tangent planes. Points are offsets from one site, the origin.

use std::cmp::Ordering;

use crate::exact::Scalar;
use crate::exact::predicates::cross;
use crate::shape::Point;
use crate::shape::vector::{along, dot, least, max_norm, minus};
use crate::space::Site;

/// How much farther each point is from a site than from the origin. That is linear in the point.
#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub(super) slope: Point,
    pub(super) height: f64,
    /// The height is within a few ulps of this.
    pub(super) terms: f64,
}

impl Plane {
    pub(super) fn excess(self, point: Point) -> f64 {
        self.height - dot(self.slope, point)
    }
}

/// `excess` says how much farther the query is from its second site than from its first. Both orders take the same
/// steps, so that the answers are opposite even when rounded.
pub(super) fn nearer<T: Scalar>(
    a: &Site<T>,
    b: &Site<T>,
    excess: impl Fn(&Site<T>, &Site<T>) -> f64,
) -> Ordering {
    let order = 0_f64.partial_cmp(&excess(a.min(b), a.max(b))).unwrap_or(Ordering::Equal);
    if a < b { order } else { order.reverse() }
}

/// The corner that is nearest to another, or to the query, in the `unit` of length at that corner. Seen from far
/// away, the planes of two close sites would round to the same.
pub(super) fn best_origin(
    triangle: [Point; 3],
    query: Option<Point>,
    unit: impl Fn(Point) -> f64,
) -> usize {
    let gaps = [0, 1, 2].map(|i| {
        let others =
            [triangle[(i + 1) % 3], triangle[(i + 2) % 3], query.unwrap_or([f64::INFINITY; 2])];
        others
            .map(|other| max_norm(minus(other, triangle[i])))
            .into_iter()
            .fold(f64::INFINITY, least)
            / unit(triangle[i])
    });
    if gaps[2] < least(gaps[0], gaps[1]) { 2 } else { usize::from(gaps[1] < gaps[0]) }
}

/// The sign of the query's excess where those of the other two are zero, or `Equal` if rounding could hide it.
pub(super) fn in_circle([b, c, query]: [Plane; 3]) -> Ordering {
    let (mut value, mut error) = (0.0, 0.0);
    for [own, u, v] in [[query, b, c], [b, c, query], [c, query, b]] {
        value += own.height * cross(u.slope, v.slope);
        error += own.terms * ((u.slope[0] * v.slope[1]).abs() + (u.slope[1] * v.slope[0]).abs());
    }
    if value.abs() > 16.0 * f64::EPSILON * error { value.total_cmp(&0.0) } else { Ordering::Equal }
}

/// The point where the excesses of two `sites` are zero, if the space has a `place` for it.
///
/// Otherwise the error is the open side of their triangle with the origin. The domain is convex, so from outside it
/// the sites are seen within half a turn. The outer two are no neighbours, and the point is on the right of their side.
pub(super) fn center(
    [b, c]: [Plane; 2],
    sites: [Point; 2],
    place: impl Fn(Point) -> Option<Point>,
) -> Result<Point, usize> {
    let weight = cross(b.slope, c.slope);
    let vector = [
        b.height * c.slope[1] - c.height * b.slope[1],
        c.height * b.slope[0] - b.height * c.slope[0],
    ];
    place(vector.map(|x| x / weight)).ok_or_else(|| {
        let corners = [[0.0; 2], sites[0], sites[1], [0.0; 2]];
        let turn = |i: usize| {
            cross(minus(corners[i + 1], corners[i]), along(vector, corners[i], -weight.max(0.0)))
        };
        (0..3).min_by(|&i, &j| turn(i).total_cmp(&turn(j))).unwrap_or(0)
    })
}
