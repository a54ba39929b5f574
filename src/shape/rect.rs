//! Axis-parallel boxes.

use super::Point;
use super::vector::{half_span, max_norm, midpoint, minus};
use crate::error::Error;

/// The points between `min` and `max`, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rect {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Rect {
    pub(crate) const EMPTY: Self = Self { min: [f64::INFINITY; 2], max: [f64::NEG_INFINITY; 2] };

    /// The largest box that can be drawn in: differences and margins still fit a float.
    pub(crate) const DRAWABLE: Self = Self { min: [-1e307; 2], max: [1e307; 2] };

    /// A user's box, if it can be drawn in.
    pub(crate) fn checked(min: Point, max: Point) -> Result<Self, Error> {
        let rect = Self { min: min.map(|x| x + 0.0), max: max.map(|x| x + 0.0) };
        if rect.has_area() && Self::DRAWABLE.contains(min) && Self::DRAWABLE.contains(max) {
            return Ok(rect);
        }
        let allowed = "given by its lower left and then its upper right corner, within ±1e307";
        Err(Error::parameter("the box", format!("{min:?} to {max:?}"), allowed))
    }

    /// A user's tolerance, if curves across this box then need a bounded number of points.
    pub(crate) fn checked_tolerance(self, tolerance: f64) -> Result<f64, Error> {
        let least = (1e-9 * self.size()).max(f64::from_bits(1));
        if tolerance >= least {
            return Ok(tolerance);
        }
        let allowed = format!("at least {least:.1e}, a billionth of the size of what is drawn");
        Err(Error::parameter("the tolerance", format!("{tolerance:?}"), allowed))
    }

    #[inline]
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        points
            .into_iter()
            .fold(Self::EMPTY, |rect, point| rect.union(Self { min: point, max: point }))
    }

    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        let pick = |a: f64, b: f64, better: bool| if better { b } else { a };
        Self {
            min: [0, 1].map(|i| pick(self.min[i], other.min[i], other.min[i] < self.min[i])),
            max: [0, 1].map(|i| pick(self.max[i], other.max[i], other.max[i] > self.max[i])),
        }
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|i| self.min[i].max(other.min[i])),
            max: [0, 1].map(|i| self.max[i].min(other.max[i])),
        }
    }

    pub(crate) fn has_area(self) -> bool {
        self.min[0] < self.max[0] && self.min[1] < self.max[1]
    }

    #[inline]
    pub(crate) fn contains(self, [x, y]: Point) -> bool {
        (self.min[0] <= x) & (x <= self.max[0]) & (self.min[1] <= y) & (y <= self.max[1])
    }

    /// Whether `other` is inside and touches no side.
    #[inline]
    pub(crate) fn surrounds(self, other: Self) -> bool {
        (0..2).all(|i| self.min[i] < other.min[i] && other.max[i] < self.max[i])
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        let overlaps = |i: usize| (self.min[i] <= other.max[i]) & (other.min[i] <= self.max[i]);
        overlaps(0) & overlaps(1)
    }

    #[inline]
    pub(crate) fn grown(self, margin: Point) -> Self {
        Self {
            min: minus(self.min, margin),
            max: [self.max[0] + margin[0], self.max[1] + margin[1]],
        }
    }

    /// The point of the box that is nearest to `point`.
    #[inline]
    pub(crate) fn clamp(self, point: Point) -> Point {
        [0, 1].map(|i| point[i].max(self.min[i]).min(self.max[i]) + 0.0)
    }

    pub(crate) fn center(self) -> Point {
        midpoint(self.min, self.max)
    }

    /// The longer side.
    pub(crate) fn size(self) -> f64 {
        2.0 * max_norm(half_span(self.min, self.max))
    }

    /// Counter-clockwise from `min`.
    pub(crate) fn corners(self) -> [Point; 4] {
        [self.min, [self.max[0], self.min[1]], self.max, [self.min[0], self.max[1]]]
    }
}
