//! The closed line on which the edges of outer cells stop, and along which they are joined up.

use std::cmp::Ordering;
use std::f64::consts::{PI, TAU};

use crate::exact::predicates::{cross, orientation};
use crate::shape::vector::{compare, dot, length, midpoint, minus};
use crate::shape::{Point, Rect};

/// How far from the unit circle an edge may stop and still count as ending on it.
pub(super) const RIM_WIDTH: f64 = 1e-12;

/// The sides of a box, or the unit circle. It runs counter-clockwise in four quarters, from the lower left
/// corner or from the positive x-axis.
///
/// Every end on the circle is one more corner, so a cell that reaches it keeps its shape, however small it is.
pub(super) struct Perimeter {
    /// The corners in each quarter, from the one that it starts at.
    quarters: [Vec<Point>; 4],
    /// `None` for the circle.
    sides: Option<Rect>,
}

impl Perimeter {
    pub(super) fn of_box(rect: Rect) -> Self {
        Self { quarters: rect.corners().map(|corner| vec![corner]), sides: Some(rect) }
    }

    /// Only the part of the circle that is in `view` need be fine.
    pub(super) fn of_disk(view: Rect, tolerance: f64) -> Self {
        const AXES: [Point; 5] = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0], [1.0, 0.0]];
        // A chord across the angle a strays by a² / 8.
        let step = (4.0 * tolerance).sqrt().clamp(TAU * f64::EPSILON, PI / 16.0);
        let quarters = [0, 1, 2, 3].map(|i| {
            let (mut arcs, mut corners) = (vec![[AXES[i], AXES[i + 1]]], Vec::new());
            while let Some([from, to]) = arcs.pop() {
                if length(minus(to, from)) > step && Rect::around([from, to]).meets(view) {
                    let middle = on_circle(midpoint(from, to), 1.0);
                    arcs.extend([[middle, to], [from, middle]]);
                } else {
                    corners.push(from);
                }
            }
            corners
        });
        Self { quarters, sides: None }
    }

    pub(super) fn corners(&self) -> Vec<Point> {
        self.quarters.concat()
    }

    /// The nearest point of the line to one that is not outside it.
    #[inline]
    pub(super) fn nearest(&self, point: Point) -> Point {
        let Some(Rect { min, max }) = self.sides else {
            let is_on = (dot(point, point) - 1.0).abs() < 2.0 * RIM_WIDTH;
            return if is_on { point } else { on_circle(point, 1.0) };
        };
        let [x, y] = point;
        let gap = |foot: &Point| (foot[0] - x).abs() + (foot[1] - y).abs();
        let feet = [[x, min[1]], [max[0], y], [x, max[1]], [min[0], y]].into_iter();
        feet.min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(point)
    }

    #[inline]
    pub(super) fn quarter(&self, [x, y]: Point) -> i32 {
        match self.sides {
            Some(Rect { min, max }) if y == min[1] && x != max[0] => 0,
            Some(Rect { max, .. }) if x == max[0] && y != max[1] => 1,
            Some(Rect { min, max }) => 2 + i32::from(y != max[1] || x == min[0]),
            None if y > 0.0 || (y == 0.0 && x > 0.0) => i32::from(x <= 0.0),
            None => 2 + i32::from(x >= 0.0),
        }
    }

    /// How many quarters begin on the way counter-clockwise from one point of the line to another, exactly.
    #[inline]
    pub(super) fn quarters_passed(&self, from: Point, to: Point) -> i32 {
        let (first, last) = (self.quarter(from), self.quarter(to));
        let order = || match self.sides {
            Some(_) if first < 2 => compare(from, to),
            Some(_) => compare(to, from),
            None => orientation(&[0.0; 2], &to, &from).then_with(|| compare(from, to)),
        };
        if first == last && order() == Ordering::Greater { 4 } else { (last - first).rem_euclid(4) }
    }

    /// Appends the perimeter's corners between two points, on the path that passes the start of so
    /// many quarters. It runs clockwise if that number is negative, or if it is 0 while `to` comes
    /// before `from` in their quarter.
    #[inline]
    pub(super) fn walk(
        &self,
        [from, to]: [Point; 2],
        quarters_passed: i32,
        corners: &mut Vec<Point>,
    ) {
        let first = corners.len();
        if quarters_passed < 0 || (quarters_passed == 0 && self.quarters_passed(from, to) == 4) {
            self.walk([to, from], -quarters_passed, corners);
            return corners[first..].reverse();
        }
        // On the circle, a corner within rounding of an end would add only a sliver.
        let is_before = |a: Point, b: Point| self.sides.is_none() && cross(a, b) > 1e-14;
        for turn in 0..=quarters_passed {
            let mut part = &self.quarters[((self.quarter(from) + turn) % 4) as usize][..];
            if turn == 0 {
                part = &part[part.partition_point(|&corner| !is_before(from, corner))..];
            }
            let is_passed = |&&corner: &&Point| {
                turn < quarters_passed
                    || is_before(corner, to)
                    || (self.sides.is_some() && corner != to)
            };
            corners.extend(part.iter().take_while(is_passed));
        }
    }

    /// If a chord of the circle would cut off `site`, a corner that takes it in. A site that is within rounding of
    /// the circle gets a corner a few ulps outside.
    #[inline]
    pub(super) fn corner_beyond(&self, [from, to]: [Point; 2], site: Point) -> Option<Point> {
        const MARGIN: f64 = 8.0 * f64::EPSILON;
        let span = minus(to, from);
        let is_cut_off = self.sides.is_none()
            && (cross(from, site) >= 0.0) & (cross(site, to) > 0.0)
            && cross(span, minus(site, from)) < MARGIN * (span[0].abs() + span[1].abs());
        let corner = is_cut_off.then(|| on_circle(site, (length(site) + MARGIN).max(1.0)))?;
        (corner != from && corner != to).then_some(corner)
    }
}

/// The point in the direction of `point` at this distance from the origin.
fn on_circle(point: Point, radius: f64) -> Point {
    let size = length(point);
    if size > 0.0 { point.map(|x| x / size * radius + 0.0) } else { [radius, 0.0] }
}
