//! The part of the picture that a space fills.

use super::{Point, Rect};
use crate::error::Error;

/// A shape may run round a seam this many times.
const MAX_TURNS: f64 = 8.0;

/// The part of the picture that a space fills. Cells are always cut to it.
///
/// Two opposite sides may be one line of the space, a *seam*, as the date line is. A clip or a figure
/// that runs past a seam comes back on the other side.
#[derive(Clone, Copy, Debug)]
pub struct Domain {
    pub(crate) bounds: Rect,
    /// The unit disk, rather than all of `bounds`.
    pub(crate) is_disk: bool,
    /// For each axis, whether the picture wraps round along it.
    pub(crate) wraps: [bool; 2],
}

/// Domains are equal if they hold the same points.
impl PartialEq for Domain {
    fn eq(&self, other: &Self) -> bool {
        self.bounds == other.bounds && self.is_disk == other.is_disk
    }
}

impl Domain {
    /// The whole plane.
    pub const PLANE: Self = Self::rectangle([f64::NEG_INFINITY; 2], [f64::INFINITY; 2]);

    /// The points above the x axis.
    pub const UPPER_HALF: Self = Self::rectangle([f64::NEG_INFINITY, 0.0], [f64::INFINITY; 2]);

    /// The disk of radius 1 about the origin.
    pub const UNIT_DISK: Self = Self { is_disk: true, ..Self::rectangle([-1.0; 2], [1.0; 2]) };

    /// An axis-parallel rectangle. Its sides may be at infinity.
    pub const fn rectangle(min: Point, max: Point) -> Self {
        Self { bounds: Rect { min, max }, is_disk: false, wraps: [false; 2] }
    }

    /// The same domain with a seam across each axis that `wraps`.
    pub(crate) const fn wrapping(self, wraps: [bool; 2]) -> Self {
        Self { wraps, ..self }
    }

    /// The width after which the picture repeats along an axis, if it does.
    pub(crate) fn period(&self, axis: usize) -> Option<f64> {
        self.wraps[axis].then(|| self.bounds.max[axis] - self.bounds.min[axis])
    }

    /// The shifts by whole periods that bring some of a box between the seams. A part that is only
    /// as wide as a rounding error does not count.
    pub(crate) fn shifts(&self, shape: Rect) -> Result<Vec<Point>, Error> {
        let along = |axis: usize| {
            let Some(period) = self.period(axis) else { return Ok(vec![0.0]) };
            let ends = [shape.min[axis], shape.max[axis]];
            let [low, high] = ends.map(|end| (end - self.bounds.min[axis]) / period);
            let first = (low + 1e-12).floor();
            let count = ((high - 1e-12).ceil() - first).max(1.0);
            if count > MAX_TURNS {
                let allowed = format!("at most {MAX_TURNS} periods, which are {period} each");
                return Err(Error::parameter(
                    "the extent of a shape",
                    format!("{ends:?}"),
                    allowed,
                ));
            }
            Ok((0..count as u8).map(|turn| 0.0 - (first + f64::from(turn)) * period).collect())
        };
        let (across, up): (Vec<f64>, Vec<f64>) = (along(0)?, along(1)?);
        Ok(across.iter().flat_map(|&x| up.iter().map(move |&y| [x, y])).collect())
    }

    /// Whether a point of the picture is inside the domain, and not on its edge.
    pub fn contains(&self, point: Point) -> bool {
        self.bounds.surrounds(Rect { min: point, max: point })
            && (!self.is_disk || point[0].hypot(point[1]) < 1.0)
    }

    /// The least and the greatest coordinates, which may be infinite.
    pub fn bounds(&self) -> [Point; 2] {
        [self.bounds.min, self.bounds.max]
    }
}
