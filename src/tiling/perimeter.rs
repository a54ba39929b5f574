//! The closed line on which the outlines of outer cells stop, and along which they are joined up.

use std::cmp::Ordering;

use crate::exact::predicates::orientation;
use crate::shape::vector::{compare, key, length, minus, reach};
use crate::shape::{Chord, Point, Rect};

/// How far from the unit circle an edge may stop and still count as ending on it.
pub(super) const RIM_WIDTH: f64 = 1e-12;

/// A convex polygon. Its corners run counter-clockwise.
pub(super) enum Perimeter {
    /// A box, from its lower left corner.
    Sides([Point; 4]),
    /// The unit circle, from the positive x-axis. Every end on it is one more corner, so a cell that reaches
    /// it keeps its shape, however small it is.
    Rim(Vec<Point>),
}

impl Perimeter {
    pub(super) fn of_box(rect: Rect) -> Self {
        Self::Sides(rect.corners())
    }

    pub(super) fn corners(&self) -> &[Point] {
        match self {
            Self::Sides(corners) => corners,
            Self::Rim(corners) => corners,
        }
    }

    /// Whether a point that is not outside is on the line.
    pub(super) fn holds(&self, point: Point) -> bool {
        match self {
            Self::Sides([min, _, max, _]) => {
                (0..2).any(|i| point[i] == min[i] || point[i] == max[i])
            }
            Self::Rim(_) => (length(point) - 1.0).abs() < RIM_WIDTH,
        }
    }

    /// Which of two points on the line comes first in a lap, exactly.
    pub(super) fn order(&self, a: Point, b: Point) -> Ordering {
        let is_late = |[x, y]: Point| match self {
            Self::Sides([min, _, max, _]) => y != min[1] && x != max[0],
            Self::Rim(_) => y < 0.0 || (y == 0.0 && x < 0.0),
        };
        is_late(a).cmp(&is_late(b)).then_with(|| match self {
            Self::Sides(_) if is_late(a) => compare(b, a),
            Self::Sides(_) => compare(a, b),
            Self::Rim(_) => orientation(&[0.0; 2], &b, &a).then(compare(a, b)),
        })
    }

    /// Whether a corner would add nothing to `end`, or on the rim only a sliver.
    fn is_spare(&self, corner: Point, end: Point) -> bool {
        corner == end || (matches!(self, Self::Rim(_)) && reach(minus(corner, end)) < 1e-14)
    }

    /// The corners on the way from one point to another.
    pub(super) fn between(&self, from: Point, to: Point) -> impl Iterator<Item = Point> {
        let corners = self.corners();
        let [first, end] =
            [from, to].map(|point| corners.partition_point(|&c| self.order(c, point).is_le()));
        let end = end + if self.order(from, to).is_lt() { 0 } else { corners.len() };
        (first..end)
            .map(|i| corners[i % corners.len()])
            .filter(move |&corner| !self.is_spare(corner, from) && !self.is_spare(corner, to))
    }

    /// One lap, in pieces whose multiplicities join up the loose `ends`. Where it starts, that is `laps`.
    pub(super) fn joining(&self, mut ends: Vec<(Point, i32)>, laps: i32) -> Vec<(Chord, i32)> {
        if ends.is_empty() {
            ends.push((self.corners()[0], 0));
        }
        ends.sort_by(|a, b| self.order(a.0, b.0));
        let (mut pieces, mut count) = (Vec::new(), laps);
        for (i, &(end, step)) in ends.iter().enumerate() {
            let (mut from, next) = (end, ends[(i + 1) % ends.len()].0);
            count += step;
            if next != end || i + 1 == ends.len() {
                for to in self.between(end, next).chain([next]) {
                    pieces.push(([std::mem::replace(&mut from, to), to], count));
                }
            }
        }
        pieces
    }
}

/// The points where chains stop (+1) or start (−1) without joining up. Each chord comes with some number.
pub(super) fn loose_ends(chords: &[(u32, Chord)]) -> Vec<(Point, i32)> {
    let mut ends: Vec<(Point, i32)> = Vec::new();
    for run in chords.chunk_by(|one, next| one.1[1] == next.1[0]) {
        ends.extend([(run[0].1[0], -1), (run[run.len() - 1].1[1], 1)]);
    }
    ends.sort_unstable_by_key(|end| key(end.0));
    let totals = ends
        .chunk_by(|a, b| a.0 == b.0)
        .map(|same| (same[0].0, same.iter().map(|end| end.1).sum()));
    totals.filter(|total| total.1 != 0).collect()
}
