//! The part of the picture that a space fills.

use super::{Point, Rect};

/// The part of the picture that a space fills. Cells are always cut to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Domain {
    pub(crate) bounds: Rect,
    /// The unit disk, rather than all of `bounds`.
    pub(crate) is_disk: bool,
}

impl Domain {
    /// The whole plane.
    pub const PLANE: Self = Self::rectangle([f64::NEG_INFINITY; 2], [f64::INFINITY; 2]);

    /// The points above the x axis.
    pub const UPPER_HALF: Self = Self::rectangle([f64::NEG_INFINITY, 0.0], [f64::INFINITY; 2]);

    /// The disk of radius 1 about the origin.
    pub const UNIT_DISK: Self =
        Self { bounds: Rect { min: [-1.0; 2], max: [1.0; 2] }, is_disk: true };

    /// An axis-parallel rectangle. Its sides may be at infinity.
    pub const fn rectangle(min: Point, max: Point) -> Self {
        Self { bounds: Rect { min, max }, is_disk: false }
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
