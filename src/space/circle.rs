//! The circle through three points: the ordinary one, and what holds for every convex one.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use fearless_simd::{Level, dispatch};

use super::{Site, Space};
use crate::exact::predicates::{cross, lift};
use crate::exact::{BatchFilter, Ring, Scalar, Triangles};
use crate::shape::vector::{length, max_norm, minus, plus};
use crate::shape::{Domain, Point, Rect};
use crate::support::bits::WORD;

/// For the circle through the origin, `b` and `c`: twice the triangle's area, and the vector that
/// is the centre times twice that. With `DOUBLE_Y` the vector's y is doubled once more.
#[inline(always)]
pub(super) fn circle_through<R: Ring, const DOUBLE_Y: bool>(b: [R; 2], c: [R; 2]) -> (R, [R; 2]) {
    let (lb, lc) = (lift::<R, DOUBLE_Y>(b), lift::<R, DOUBLE_Y>(c));
    (cross(b, c), [lb * c[1] - lc * b[1], lc * b[0] - lb * c[0]])
}

/// Negative if `query` is inside the circle with the diameter from `a` to `b`.
///
/// That is so where the squared chords to both ends add up to less than that between them. On the sphere and in
/// the hyperbolic plane, a squared chord is that of the model over the product of its ends' `weights`.
#[inline(always)]
pub(super) fn diametral<R: Ring, const DOUBLE_Y: bool>(
    [a, b, query]: [[R; 2]; 3],
    weights: [R; 3],
) -> R {
    let square = |u: [R; 2], v: [R; 2]| lift::<R, DOUBLE_Y>([u[0] - v[0], u[1] - v[1]]);
    square(a, query) * weights[1] + square(b, query) * weights[0] - square(a, b) * weights[2]
}

/// The way from `a` to the centre in plain floats, and a bound on its error in ulps of 1.
#[inline(always)]
pub(super) fn rough_offset<const DOUBLE_Y: bool>([a, b, c]: [Point; 3]) -> (Point, f64) {
    let (b, c) = (minus(b, a), minus(c, a));
    let (area, scaled) = circle_through::<f64, DOUBLE_Y>(b, c);
    let inverse = 0.5 / area;
    let offset = [scaled[0] * inverse, scaled[1] * inverse];
    let area_terms = (b[0] * c[1]).abs() + (b[1] * c[0]).abs();
    let terms = lift::<f64, DOUBLE_Y>(b) * max_norm(c) + lift::<f64, DOUBLE_Y>(c) * max_norm(b);
    let error = (4.0 * terms + 6.0 * max_norm(offset) * area_terms) * inverse.abs();
    (offset, if area.abs() > 1e-150 { error + 1e-150 } else { f64::INFINITY })
}

/// The centre in plain floats, if a bound on their error shows it to be within a few ulps.
#[inline(always)]
pub(super) fn quick_center(triangle: [Point; 3]) -> Option<Point> {
    let (offset, error) = rough_offset::<false>(triangle);
    let center = [triangle[0][0] + offset[0], triangle[0][1] + offset[1]];
    (error < 3.0 * max_norm(center)).then_some(center)
}

/// For any triangle, a box that is sure to hold its circle in the model. It may have NaN for a side.
pub(crate) fn circle_bounds<T: Scalar>(
    space: &dyn Space<T>,
) -> impl Fn([&Site<T>; 3]) -> Rect + Sync {
    let is_ordinary =
        matches!(space.batch_filter(), Some(BatchFilter::Circles { doubles_y: false }));
    move |triangle| {
        let corners = triangle.map(Site::to_f64);
        let (offset, error) = rough_offset::<false>(corners);
        let (center, radius) = (plus(corners[0], offset), length(offset));
        let reach = radius + 4.0 * f64::EPSILON * (error + radius + max_norm(center));
        if is_ordinary {
            Rect { min: center, max: center }.grown([reach; 2])
        } else {
            Domain::PLANE.bounds
        }
    }
}

/// Decides the in-circle test by the ball's convexity, unless the four make a convex quadrilateral. Then it
/// turns the triangle so that the query is on the right of its first side.
#[inline(always)]
pub(super) fn by_convexity<A: Copy>(
    [a, b, c]: [A; 3],
    query: A,
    orientation: impl Fn([A; 3]) -> Ordering,
) -> ControlFlow<Ordering, [A; 3]> {
    use Ordering::{Equal, Greater, Less};

    match [orientation([a, b, query]), orientation([b, c, query]), orientation([c, a, query])] {
        [Less, Greater, Greater] => ControlFlow::Continue([a, b, c]),
        [Greater, Less, Greater] => ControlFlow::Continue([b, c, a]),
        [Greater, Greater, Less] => ControlFlow::Continue([c, a, b]),
        [Less, ..] | [_, Less, _] | [.., Less] => ControlFlow::Break(Greater),
        [Equal, Equal, _] | [Equal, _, Equal] | [_, Equal, Equal] => ControlFlow::Break(Equal),
        _ => ControlFlow::Break(Less),
    }
}

/// The corners themselves, if they are stored as floats.
#[inline(always)]
pub(super) fn floats<T: Scalar>([a, b, c]: [&Site<T>; 3]) -> Option<[Point; 3]> {
    Some([a.as_f64()?, b.as_f64()?, c.as_f64()?])
}

/// Finds many a [`quick_center`] at once, with the best instructions that the processor has.
///
/// Users cannot name this type, so only the crate's own spaces can offer one.
#[derive(Clone, Copy, Debug)]
pub struct QuickCenters;

impl QuickCenters {
    /// The centre of each triangle, with NaN for x where floats will not do.
    pub(crate) fn find(self, [a, b, c]: &Triangles, centers: &mut [[f64; WORD]; 2]) {
        // The compiler does several turns of this loop in each instruction.
        dispatch!(Level::new(), _ => for i in 0..WORD {
            let center = quick_center([[a[0][i], a[1][i]], [b[0][i], b[1][i]], [c[0][i], c[1][i]]]);
            [centers[0][i], centers[1][i]] = center.unwrap_or([f64::NAN; 2]);
        })
    }
}
