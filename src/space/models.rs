//! Maps between the models of the hyperbolic plane.
//!
//! Each keeps distances, and left and right. All work in floats, so all round: a result is within
//! a few ulps of the true image. What those ulps mean depends on the model: floats tell points apart
//! out to a distance of about 19 from the centre in the Klein disk and 37 in the Poincaré disk. Polar
//! coordinates, the half-plane and the hyperboloid reach much further, so go between them directly.
//!
//! ```
//! use equidist::space::models::{disk_to_half_plane, half_plane_to_disk};
//!
//! assert_eq!(half_plane_to_disk([0.0, 3.0]), [-0.5, 0.0]);
//! assert_eq!(disk_to_half_plane([-0.5, 0.0]), [0.0, 3.0]);
//! ```

use super::disk::one_minus_norm2_at;
use crate::shape::Point;
use crate::shape::vector::{dot, length, max_norm};

/// Onishi's f(z) = (i − z) / (i + z) (§5.1). The x axis goes to the rim, and infinity to (−1, 0).
pub fn half_plane_to_disk([x, y]: Point) -> Point {
    if max_norm([x, y]) > 1e150 {
        return [-1.0, 0.0];
    }
    let size = x * x + (1.0 + y) * (1.0 + y);
    [one_minus_norm2_at([x, y]) / size, 2.0 * x / size]
}

/// Onishi's g(w) = i (1 − w) / (1 + w), the inverse of [`half_plane_to_disk`].
pub fn disk_to_half_plane([x, y]: Point) -> Point {
    let size = (1.0 + x) * (1.0 + x) + y * y;
    [2.0 * y / size, one_minus_norm2_at([x, y]) / size]
}

/// From the Klein disk to the Poincaré disk.
pub fn klein_to_disk(point: Point) -> Point {
    let divisor = 1.0 + one_minus_norm2_at(point).max(0.0).sqrt();
    point.map(|x| x / divisor)
}

/// From the Poincaré disk to the Klein disk.
pub fn disk_to_klein(point: Point) -> Point {
    let divisor = 1.0 + dot(point, point);
    point.map(|x| 2.0 * x / divisor)
}

/// From (r, θ) to the Poincaré disk, at the angle θ.
pub fn polar_to_disk([r, theta]: Point) -> Point {
    [theta.cos(), theta.sin()].map(|x| x * (r / 2.0).tanh())
}

/// From the Poincaré disk to (r, θ), with θ in −π..=π.
pub fn disk_to_polar(point: Point) -> Point {
    [2.0 * (length(point) / one_minus_norm2_at(point).sqrt()).asinh(), point[1].atan2(point[0])]
}

/// From (r, θ) to the half-plane, without passing through the disk.
///
/// Far points at one angle get one and the same x, so the distance between them survives.
#[inline]
pub fn polar_to_half_plane([r, theta]: Point) -> Point {
    let (sin, cos) = (theta / 2.0).sin_cos();
    let decay = (-r).exp();
    let (rest, square) =
        (if r < 1.0 { -(-2.0 * r).exp_m1() } else { 1.0 - decay * decay }, decay * decay);
    // The divisor is cos² + square · sin², in a form that is exactly 1 at the centre.
    let divisor = if r < 0.25 { 1.0 - rest * sin * sin } else { cos * cos + square * sin * sin };
    [rest * sin * cos / divisor, decay / divisor]
}

/// From the half-plane to (r, θ), with θ in −π..=π.
pub fn half_plane_to_polar([x, y]: Point) -> Point {
    [
        2.0 * (x.hypot(y - 1.0) / (2.0 * y.sqrt())).asinh(),
        (2.0 * x).atan2(one_minus_norm2_at([x, y])),
    ]
}

/// From (r, θ) to the point (x, y, t) of the hyperboloid t² − x² − y² = 1.
pub fn polar_to_hyperboloid([r, theta]: Point) -> [f64; 3] {
    [r.sinh() * theta.cos(), r.sinh() * theta.sin(), r.cosh()]
}

/// From the hyperboloid to (r, θ), with θ in −π..=π.
pub fn hyperboloid_to_polar([x, y, _]: [f64; 3]) -> Point {
    [x.hypot(y).asinh(), y.atan2(x)]
}

/// From the Poincaré disk to the hyperboloid.
pub fn disk_to_hyperboloid(point: Point) -> [f64; 3] {
    [2.0 * point[0], 2.0 * point[1], 1.0 + dot(point, point)].map(|x| x / one_minus_norm2_at(point))
}

/// From the hyperboloid to the Poincaré disk.
pub fn hyperboloid_to_disk([x, y, t]: [f64; 3]) -> Point {
    [x / (1.0 + t), y / (1.0 + t)]
}
