//! The plane's exact predicates.
//!
//! With `DOUBLE_Y`, squared length is x² + 2y², as in the Fisher metric of normal distributions.

use std::cmp::Ordering;

use super::{Number, Ring, formula};

#[inline(always)]
pub(crate) fn cross<R: Ring>(u: [R; 2], v: [R; 2]) -> R {
    u[0] * v[1] - u[1] * v[0]
}

/// `value`, or with `DOUBLE_Y` twice that: the weight of a product of two heights.
#[inline(always)]
pub(crate) fn weighted<R: Ring, const DOUBLE_Y: bool>(value: R) -> R {
    if DOUBLE_Y { value.doubled() } else { value }
}

/// Squared length, which is the height of `u` on the paraboloid.
#[inline(always)]
pub(crate) fn lift<R: Ring, const DOUBLE_Y: bool>(u: [R; 2]) -> R {
    u[0].squared() + weighted::<R, DOUBLE_Y>(u[1].squared())
}

/// The sine and the cosine of the angle from `a` to `b` as seen from `eye`, times both distances.
#[inline(always)]
pub(super) fn angle<R: Ring, const DOUBLE_Y: bool>(a: [R; 2], b: [R; 2], eye: [R; 2]) -> [R; 2] {
    let (u, v) = ([a[0] - eye[0], a[1] - eye[1]], [b[0] - eye[0], b[1] - eye[1]]);
    [cross(u, v), u[0] * v[0] + weighted::<R, DOUBLE_Y>(u[1] * v[1])]
}

/// [`InCircle`] for coordinates of at most 29 bits.
#[inline(always)]
pub(super) fn small_in_circle<const DOUBLE_Y: bool>(points: [[i32; 2]; 4]) -> i128 {
    let wide = |i: usize| [i64::from(points[i][0]), i64::from(points[i][1])];
    let ([sin_c, cos_c], [sin_p, cos_p]) = (
        angle::<i64, DOUBLE_Y>(wide(0), wide(1), wide(2)),
        angle::<i64, DOUBLE_Y>(wide(0), wide(1), wide(3)),
    );
    i128::from(sin_c) * i128::from(cos_p) - i128::from(cos_c) * i128::from(sin_p)
}

formula! {
    /// Twice the signed area of a triangle.
    pub(crate) Orientation[ax, ay, bx, by, cx, cy] -> 1 {
        [cross([bx - ax, by - ay], [cx - ax, cy - ay])]
    }
}

formula! {
    /// Negative when `p` is to the left of the circle that runs through `a`, `b` and `c`. It equals Iri
    /// and Sugihara's determinant (13), and compares the angles at `c` and `p` in ten products.
    pub(crate) InCircle<const DOUBLE_Y>[ax, ay, bx, by, cx, cy, px, py] -> 1 {
        [cross(angle::<R, DOUBLE_Y>([ax, ay], [bx, by], [cx, cy]), angle::<R, DOUBLE_Y>([ax, ay], [bx, by], [px, py]))]
    }
}

formula! {
    /// |a − q|² − |b − q|², factored as in Yamada and Sugihara's (6).
    Nearer[ax, ay, bx, by, qx, qy] -> 1 {
        [((ax - qx) + (bx - qx)) * (ax - bx) + ((ay - qy) + (by - qy)) * (ay - by)]
    }
}

formula! {
    /// The vector from `a` to `b`.
    Difference[ax, ay, bx, by] -> 2 { [bx - ax, by - ay] }
}

/// `Greater` when `a`, `b`, `c` turn left.
#[inline(always)]
pub(crate) fn orientation<N: Number>(a: &[N; 2], b: &[N; 2], c: &[N; 2]) -> Ordering {
    match N::quick_orientation([a, b, c]) {
        Some(sign) => sign,
        None => hard_orientation(a, b, c),
    }
}

#[inline(never)]
fn hard_orientation<N: Number>(a: &[N; 2], b: &[N; 2], c: &[N; 2]) -> Ordering {
    let level =
        |axis: usize| a[axis].compare(&b[axis]).is_eq() && a[axis].compare(&c[axis]).is_eq();
    if level(0) || level(1) {
        return Ordering::Equal;
    }
    N::sign(Orientation, [&a[0], &a[1], &b[0], &b[1], &c[0], &c[1]])
}

/// `Less` when `p` is inside the circle through the counter-clockwise `a`, `b`, `c`.
#[inline(always)]
pub(crate) fn in_circle<N: Number, const DOUBLE_Y: bool>(points: [&[N; 2]; 4]) -> Ordering {
    match N::quick_in_circle::<DOUBLE_Y>(points) {
        Some(sign) => sign,
        None => hard_in_circle::<N, DOUBLE_Y>(points[0], points[1], points[2], points[3]),
    }
}

#[inline(never)]
fn hard_in_circle<N: Number, const DOUBLE_Y: bool>(
    a: &[N; 2],
    b: &[N; 2],
    c: &[N; 2],
    p: &[N; 2],
) -> Ordering {
    if is_rectangle([a, b, c, p]) {
        return Ordering::Equal;
    }
    if let Some(small) = N::small_offsets([a, b, c, p]) {
        return small_in_circle::<DOUBLE_Y>(small).cmp(&0);
    }
    N::sign(InCircle::<DOUBLE_Y>, [&a[0], &a[1], &b[0], &b[1], &c[0], &c[1], &p[0], &p[1]])
}

/// Whether the points pair up into two columns and two rows. Most ties in real data are such
/// corners of a grid, which need no arithmetic.
#[inline(always)]
pub(crate) fn is_rectangle<N: Number>([a, b, c, p]: [&[N; 2]; 4]) -> bool {
    let is_paired = |axis: usize| {
        let same = |u: &[N; 2], v: &[N; 2]| u[axis].equals(&v[axis]);
        (same(a, b) & same(c, p)) | (same(a, c) & same(b, p)) | (same(a, p) & same(b, c))
    };
    is_paired(0) & is_paired(1)
}

/// `Less` when `a` is nearer to `query` than `b` is.
#[inline]
pub(crate) fn nearer<N: Number>(a: &[N; 2], b: &[N; 2], query: &[N; 2]) -> Ordering {
    N::sign(Nearer, [&a[0], &a[1], &b[0], &b[1], &query[0], &query[1]])
}

/// The vector from `a` to `b`, each part accurate and free of overflow.
#[inline]
pub(crate) fn difference<N: Number>(a: &[N; 2], b: &[N; 2]) -> [super::Wide; 2] {
    if let [Some(ax), Some(ay), Some(bx), Some(by)] = [&a[0], &a[1], &b[0], &b[1]].map(N::as_f64) {
        let vector = [bx - ax, by - ay];
        if vector.iter().all(|x| x.is_finite()) {
            return vector.map(Into::into);
        }
    }
    N::values(Difference, [&a[0], &a[1], &b[0], &b[1]])
}
