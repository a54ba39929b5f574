//! What refinement is to reach.

use std::fmt;

use crate::error::Error;
use crate::shape::Point;

/// Above this angle, adding points makes new thin triangles faster than it mends the old.
const MAX_ANGLE: f64 = 33.0;

const MAX_TRIANGLES: usize = 500_000_000;

/// The bounds for [`ConstrainedDelaunay::refine`](crate::ConstrainedDelaunay::refine). By default there are none.
#[derive(Clone, Copy)]
pub struct Refinement<'a> {
    pub(super) min_angle: f64,
    pub(super) max_area: f64,
    pub(super) size: Option<&'a (dyn Fn(Point) -> f64 + Sync)>,
    pub(super) max_triangles: usize,
}

impl Default for Refinement<'_> {
    fn default() -> Self {
        Self { min_angle: 0.0, max_area: f64::INFINITY, size: None, max_triangles: 50_000_000 }
    }
}

impl<'a> Refinement<'a> {
    /// The least angle of a triangle, from 0 to 33 degrees.
    ///
    /// Up to 28° it is met everywhere if no two segments or sides of the hull meet at less than 60°, as far as floats
    /// allow. Triangles that stay thin are listed as [`coarse`](crate::TriangleMesh::coarse).
    #[must_use]
    pub fn min_angle(self, degrees: f64) -> Self {
        Self { min_angle: degrees, ..self }
    }

    /// The greatest area of a triangle.
    #[must_use]
    pub fn max_area(self, area: f64) -> Self {
        Self { max_area: area, ..self }
    }

    /// The greatest area as a function of a triangle's centroid. It must be greater than 0, and may be infinite.
    #[must_use]
    pub fn size(self, max_area: &'a (dyn Fn(Point) -> f64 + Sync)) -> Self {
        Self { size: Some(max_area), ..self }
    }

    /// The number of triangles beyond which refinement gives up with an error. By default it is 50 million.
    #[must_use]
    pub fn max_triangles(self, count: usize) -> Self {
        Self { max_triangles: count.min(MAX_TRIANGLES), ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if !(0.0..=MAX_ANGLE).contains(&self.min_angle) {
            let allowed =
                format!("from 0 to {MAX_ANGLE} degrees, since a greater one cannot be reached");
            return Err(Error::parameter("the least angle", self.min_angle, allowed));
        } else if self.max_area.is_nan() || self.max_area <= 0.0 {
            return Err(Error::parameter("the greatest area", self.max_area, "greater than 0"));
        }
        Ok(())
    }
}

impl fmt::Debug for Refinement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refinement")
            .field("min_angle", &self.min_angle)
            .field("max_area", &self.max_area)
            .finish_non_exhaustive()
    }
}
