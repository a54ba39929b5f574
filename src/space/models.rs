//! Maps between the models of the hyperbolic plane.
//!
//! Each keeps distances, and left and right. All work in floats, so all round: a result is within
//! a few ulps of the true image.
//!
//! ```
//! use equidist::space::models::{disk_to_half_plane, half_plane_to_disk};
//!
//! assert_eq!(half_plane_to_disk([0.0, 3.0]), [-0.5, 0.0]);
//! assert_eq!(disk_to_half_plane([-0.5, 0.0]), [0.0, 3.0]);
//! ```

use super::disk::depth_at;
use crate::shape::Point;
use crate::shape::vector::reach;

/// Onishi's f(z) = (i − z) / (i + z) (§5.1). The x axis goes to the rim, and infinity to (−1, 0).
pub fn half_plane_to_disk([x, y]: Point) -> Point {
    if reach([x, y]) > 1e150 {
        return [-1.0, 0.0];
    }
    let size = x * x + (1.0 + y) * (1.0 + y);
    [depth_at([x, y]) / size, 2.0 * x / size]
}

/// Onishi's g(w) = i (1 − w) / (1 + w), the inverse of [`half_plane_to_disk`].
pub fn disk_to_half_plane([x, y]: Point) -> Point {
    let size = (1.0 + x) * (1.0 + x) + y * y;
    [2.0 * y / size, depth_at([x, y]) / size]
}
