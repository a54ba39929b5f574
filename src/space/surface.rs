//! The plane and the sphere as seen from one point, for the weights of interpolation.

use nalgebra::Vector3;

use super::circle::circle_through;
use super::site::values;
use super::{Euclidean, Site, Space};
use crate::exact::predicates::{Orientation, cross, difference};
use crate::exact::{Scalar, Wide};
use crate::shape::Point;
use crate::shape::vector::{dot, max_norm, minus};

/// A surface whose triangles and circles are exactly those of a space's model.
///
/// Users cannot name this type, so only the crate's own spaces can offer one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Surface {
    /// The model is the plane itself, so its triangles are straight.
    Plane,
    /// The model is a stereographic projection.
    Sphere,
}

/// The way in three dimensions from the point of view. The surface is level there, and a sphere has its centre at
/// z = −1. All is taken about that point, so that a map offset or a small triangle costs no digits.
pub(crate) type Offset = Vector3<f64>;

/// A surface, seen from one of its points.
pub(crate) struct View<'a, T: Scalar> {
    surface: Surface,
    point: &'a Site<T>,
    /// In the plane, offsets are multiplied by this, so that their products stay within range.
    scale: f64,
}

#[inline(always)]
fn step<T: Scalar>(from: &Site<T>, to: &Site<T>) -> Point {
    match from.as_f64().zip(to.as_f64()) {
        Some((from, to)) => minus(to, from),
        None => difference(&from.0, &to.0).map(Wide::to_f64),
    }
}

#[inline(always)]
fn level(offset: Offset) -> Point {
    [offset.x, offset.y]
}

impl<'a, T: Scalar> View<'a, T> {
    /// The view from `point` of what is about as far as `a` and `b` are.
    #[inline(always)]
    pub(crate) fn new(surface: Surface, point: &'a Site<T>, [a, b]: [&Site<T>; 2]) -> Self {
        let size = max_norm(step(a, b));
        Self {
            surface,
            point,
            scale: if (1e-40..1e40).contains(&size) {
                1.0
            } else {
                size.clamp(1e-300, 1e300).recip()
            },
        }
    }

    #[inline(always)]
    pub(crate) fn offset(&self, site: &Site<T>) -> Offset {
        let [x, y] = step(self.point, site);
        if self.surface == Surface::Plane {
            return Offset::new(x * self.scale, y * self.scale, 0.0);
        }
        // The rotation that takes q to the origin takes the complex number z to (z − q) / (1 + q̄z).
        let (q, z) = (self.point.to_f64(), site.to_f64());
        let (divisor, square) = ([1.0 + dot(q, z), cross(q, z)], x * x + y * y);
        Offset::new(dot(divisor, [x, y]), cross(divisor, [x, y]), -square)
            * (2.0 / (square + dot(divisor, divisor)))
    }

    /// The barycentric coordinates of the point in a triangle that holds it, up to a common factor. On the sphere, they
    /// are those of its projection from the centre.
    #[inline(always)]
    pub(crate) fn barycentric(&self, [a, b, c]: [&Site<T>; 3]) -> [f64; 3] {
        let (u, v, w) = (level(self.offset(a)), level(self.offset(b)), level(self.offset(c)));
        let weights = [cross(v, w), cross(w, u), cross(u, v)];
        let is_accurate =
            weights[0] + weights[1] + weights[2] > 1e-4 * (dot(u, u) + dot(v, v) + dot(w, w));
        if is_accurate || self.surface != Surface::Plane {
            weights
        } else {
            self.barycentric_in_sliver([a, b, c])
        }
    }

    #[cold]
    fn barycentric_in_sliver(&self, [a, b, c]: [&Site<T>; 3]) -> [f64; 3] {
        Wide::direction(
            [[b, c], [c, a], [a, b]]
                .map(|[from, to]| values(Orientation, &[self.point, from, to])[0]),
        )
    }

    /// The same on an edge.
    pub(crate) fn shares(&self, [a, b]: [&Site<T>; 2]) -> [f64; 2] {
        [b, a].map(|other| max_norm(level(self.offset(other))))
    }

    /// A vector from the centre of the sphere, brought onto it.
    fn projected(vector: Offset) -> Offset {
        vector.normalize() - Offset::z()
    }

    /// The centre of a counter-clockwise triangle. It is NaN if rounding has turned the triangle over.
    #[inline(always)]
    pub(crate) fn center(&self, [a, b, c]: [Offset; 3]) -> Offset {
        if self.surface == Surface::Sphere {
            return Self::projected((b - a).cross(&(c - a)));
        }
        let (u, v) = (level(b - a), level(c - a));
        let (area, [x, y]) = circle_through::<f64, false>(u, v);
        if area > 1e-3 * max_norm(u) * max_norm(v) {
            a + Offset::new(x, y, 0.0) * (0.5 / area)
        } else {
            center_of_sliver([a, b, c])
        }
    }

    #[inline(always)]
    pub(crate) fn midpoint(&self, a: Offset, b: Offset) -> Offset {
        if self.surface == Surface::Plane {
            (a + b) * 0.5
        } else {
            Self::projected(a + b + 2.0 * Offset::z())
        }
    }

    /// The signed area of the triangle with the point, up to a common factor.
    #[inline(always)]
    pub(crate) fn area(&self, from: Offset, to: Offset) -> f64 {
        let flat = cross(level(from), level(to));
        if self.surface == Surface::Plane {
            flat
        } else {
            flat.atan2(4.0 + from.dot(&to) + 2.0 * (from.z + to.z))
        }
    }
}

#[cold]
fn center_of_sliver(corners: [Offset; 3]) -> Offset {
    let [Ok(a), Ok(b), Ok(c)] = corners.map(|corner| Site::<f64>::from_f64(level(corner))) else {
        return Offset::repeat(f64::NAN);
    };
    let center =
        Euclidean.center([&a, &b, &c]).filter(|_| Euclidean.orientation([&a, &b, &c]).is_gt());
    center.map_or(Offset::repeat(f64::NAN), |[x, y]| Offset::new(x, y, 0.0))
}
