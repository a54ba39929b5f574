//! The in-circle test of a polygonal distance, for eight tests at a time in vector registers.
//!
//! For four sites in a convex quadrilateral, any ball at all that holds the ends of one diagonal, and not those of the
//! other, proves that diagonal to be the Delaunay one. A few of Newton's steps mostly find such a ball. They need
//! no error bound, since only the last comparison counts. The query is at the origin.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8};

use crate::exact::Triangles;
use crate::exact::predicates::{cross, lift};
use crate::shape::Point;

/// With normals of at most 1, rounding changes a length by less than this share of the coordinates.
pub(super) const ERROR: f64 = 32.0 * f64::EPSILON;

/// More than underflow can lose.
pub(super) const FLOOR: f64 = 1e-290;

/// The few tests of a batch that need more steps are taken singly.
const STEPS: usize = 4;

type Points<S> = [f64x8<S>; 2];

#[inline(always)]
fn size<S: Simd>([x, y]: Points<S>) -> f64x8<S> {
    x.abs() + y.abs()
}

/// The point where `u · point = f` and `v · point = g`.
#[inline(always)]
fn solve<S: Simd>(u: Points<S>, v: Points<S>, f: f64x8<S>, g: f64x8<S>) -> Points<S> {
    let inverse = f64x8::splat(f.simd, 1.0) / cross(u, v);
    [(f * v[1] - g * u[1]) * inverse, (g * u[0] - f * v[0]) * inverse]
}

/// The length of a vector, and the gradient of that length.
#[inline(always)]
fn length<S: Simd>(normals: &[Point], [x, y]: Points<S>) -> (f64x8<S>, Points<S>) {
    let (mut most, mut gradient) = (f64x8::splat(x.simd, f64::NEG_INFINITY), [x, y]);
    for normal in normals {
        let [across, up] = [f64x8::splat(x.simd, normal[0]), f64x8::splat(x.simd, normal[1])];
        let length = across.mul_add(x, up * y);
        let is_longer = length.simd_gt(most);
        (most, gradient) = (
            length.max(most),
            [is_longer.select(across, gradient[0]), is_longer.select(up, gradient[1])],
        );
    }
    (most, gradient)
}

/// For quadrilaterals with the diagonals from `a` to `b` and from `c` to the origin: where a ball is found that holds
/// only the second, and where one holds only the first. The search ends once so many lanes are `enough`.
#[inline(always)]
pub(super) fn seek_balls<S: Simd>(
    normals: &[Point],
    [a, b, c]: [Points<S>; 3],
    steps: usize,
    damping: f64x8<S>,
    enough: u32,
) -> [mask64x8<S>; 2] {
    let (span, spread) = ([b[0] - a[0], b[1] - a[1]], size(a) + size(b) + size(c));
    let mut center = solve(
        span,
        c,
        (lift::<_, false>(b) - lift::<_, false>(a)) * 0.5,
        lift::<_, false>(c) * 0.5,
    );
    let [mut inside, mut outside] = [mask64x8::splat(damping.simd, false); 2];
    for _ in 0..steps {
        let p = length(normals, [center[0] - a[0], center[1] - a[1]]);
        let q = length(normals, [center[0] - b[0], center[1] - b[1]]);
        let (r, s) =
            (length(normals, [center[0] - c[0], center[1] - c[1]]), length(normals, center));
        let margin = (size(center) + spread) * ERROR + FLOOR;
        inside |= (p.0.min(q.0) - r.0.max(s.0)).simd_gt(margin);
        outside |= (r.0.min(s.0) - p.0.max(q.0)).simd_gt(margin);
        if (inside | outside).to_bitmask().count_ones() >= enough {
            break;
        }
        // A little of the Euclidean gradient keeps the step finite where two sites use the same side.
        let share = damping / (spread + size(center));
        let u = [p.1[0] - q.1[0] + share * span[0], p.1[1] - q.1[1] + share * span[1]];
        let v = [r.1[0] - s.1[0] - share * c[0], r.1[1] - s.1[1] - share * c[1]];
        let step = solve(u, v, p.0 - q.0, r.0 - s.0);
        center = [center[0] - step[0], center[1] - step[1]];
    }
    [inside, outside]
}

/// As for [`CustomFilter`](crate::exact::CustomFilter).
#[inline(always)]
pub(super) fn depths<S: Simd>(simd: S, normals: &[Point], offsets: &Triangles, depths: &mut [f64]) {
    let (zero, one) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, 1.0));
    for (chunk, depths) in depths.as_chunks_mut::<8>().0.iter_mut().enumerate() {
        let mut corners = [[zero; 2]; 3];
        for (lanes, all) in corners.as_flattened_mut().iter_mut().zip(offsets.as_flattened()) {
            *lanes = f64x8::load_array(simd, all.as_chunks::<8>().0[chunk]);
        }
        let [a, b, c] = corners;
        let (ab, bc, ca, spread) =
            (cross(a, b), cross(b, c), cross(c, a), size(a) + size(b) + size(c));
        let margin = spread * spread * ERROR + FLOOR;
        let is_sure =
            ab.abs().simd_gt(margin) & bc.abs().simd_gt(margin) & ca.abs().simd_gt(margin);
        // Convexity decides, unless the query is on the right of just one side. That side is turned to the front.
        let (first, second, third) = (zero.simd_gt(ab), zero.simd_gt(bc), zero.simd_gt(ca));
        let by_convexity =
            one - first.select(one, zero) - second.select(one, zero) - third.select(one, zero);
        for (i, [p, q, r]) in [[a, b, c], [b, c, a], [c, a, b]].into_iter().enumerate() {
            corners[i] = [
                first.select(p[0], second.select(q[0], r[0])),
                first.select(p[1], second.select(q[1], r[1])),
            ];
        }
        let is_open = by_convexity.simd_eq(zero);
        let [inside, outside] = seek_balls(normals, corners, STEPS, one * 0.5, 8);
        let depth = is_open.select(inside.select(one, outside.select(-one, zero)), by_convexity);
        *depths = is_sure.select(depth, zero).to_array();
    }
}
