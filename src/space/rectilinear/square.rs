//! The square through three sites in floats: its centre, and the in-circle test where no comparison is close.

use std::cmp::Ordering;

use fearless_simd::{Level, dispatch};

use super::circle::{compare_squared, diamond_frame};
use crate::exact::{CustomFilter, Scalar, Triangles};
use crate::shape::Point;
use crate::shape::vector::{along, greatest, is_finite, least, max_norm, minus};
use crate::space::Site;
use crate::space::circle::floats;
use crate::support::bits::WORD;

/// On bits, since the compiler makes a branch of a choice between floats.
#[inline(always)]
fn pick(condition: bool, yes: f64, no: f64) -> f64 {
    f64::from_bits(std::hint::select_unpredictable(condition, yes.to_bits(), no.to_bits()))
}

/// The answer, unless some comparison is too close for floats or there is no such square.
#[inline(always)]
pub(super) fn quick_in_circle<T: Scalar, const SQUARE: bool>(
    triangle: [&Site<T>; 3],
    query: &Site<T>,
) -> Option<Ordering> {
    let offset = |i: usize| Some(minus(triangle[i].as_f64()?, query.as_f64()?));
    let (depth, is_sure) = depth::<SQUARE>(offset(0)?, offset(1)?, offset(2)?);
    is_sure.then_some(if depth > 0.0 { Ordering::Less } else { Ordering::Greater })
}

/// The centre of a triangle that has one, if floats put it within a few ulps.
#[inline]
pub(super) fn quick_center<T: Scalar, const SQUARE: bool>(
    triangle: [&Site<T>; 3],
    steps: [[i8; 3]; 2],
) -> Option<Point> {
    let [a, b, c] = floats(triangle)?;
    let turned = turned::<SQUARE>;
    let corners = [[0.0; 2], turned(minus(b, a)), turned(minus(c, a))];
    let [x, y] = center(corners, steps);
    let offset = if SQUARE { [x, y] } else { [0.5 * (x + y), 0.5 * (y - x)] };
    let center = along(a, offset, 1.0);
    (max_norm([x, y]) < max_norm(center) && is_finite(center)).then_some(center)
}

/// For a counter-clockwise triangle and a fourth site on a lattice, the way to each from the triangle's centre, in
/// the frame where balls are squares. Nothing is rounded. `None` if there is no centre.
#[inline]
pub(super) fn from_center<const SQUARE: bool>(lattice: [[i32; 2]; 4]) -> Option<[Point; 4]> {
    let turned = |[x, y]: [i32; 2]| turned::<SQUARE>([x.into(), y.into()]);
    let [a, b, c, query] = [[0.0; 2], turned(lattice[1]), turned(lattice[2]), turned(lattice[3])];
    let steps = rounded_steps([a, b, c]);
    open_side(steps).is_none().then(|| {
        let center = center([a, b, c], steps);
        [minus(a, center), minus(b, center), minus(c, center), minus(query, center)]
    })
}

/// A vector in the frame where balls are squares.
#[inline(always)]
fn turned<const SQUARE: bool>(vector: Point) -> Point {
    if SQUARE { vector } else { diamond_frame::<f64, true>(vector) }
}

#[inline(always)]
fn rounded_steps([a, b, c]: [Point; 3]) -> [[i8; 3]; 2] {
    let step = |from: f64, to: f64| i8::from(to > from) - i8::from(to < from);
    let steps = |i: usize| [step(a[i], b[i]), step(b[i], c[i]), step(c[i], a[i])];
    [steps(0), steps(1)]
}

/// For each axis, the exact sign of the step from each corner to the next.
#[inline(always)]
pub(super) fn steps<T: Scalar, const SQUARE: bool>([a, b, c]: [&Site<T>; 3]) -> [[i8; 3]; 2] {
    // Rounding never swaps two sums, so only ties need more care.
    if let Some([a, b, c]) = floats([a, b, c]) {
        let steps = rounded_steps([turned::<SQUARE>(a), turned::<SQUARE>(b), turned::<SQUARE>(c)]);
        if SQUARE || !steps.as_flattened().contains(&0) {
            return steps;
        }
    }
    let step = |from, to, axis| compare_squared::<T, SQUARE>(to, from, axis) as i8;
    let steps = |axis| [step(a, b, axis), step(b, c, axis), step(c, a, axis)];
    [steps(0), steps(1)]
}

/// No square passes through three sites of which one is strictly between the others on both axes.
#[inline(always)]
pub(super) fn open_side([x, y]: [[i8; 3]; 2]) -> Option<usize> {
    let is_between = |i: usize, j: usize| (x[i] * x[j] == 1) & (y[i] * y[j] == 1);
    [is_between(1, 2), is_between(2, 0), is_between(0, 1)].iter().position(|&is_open| is_open)
}

/// The centre of the square through three points, if there is one. Since the [`steps`] are exact, rounding the
/// corners moves the centre by no more than it moves them.
#[inline(always)]
fn center(corners: [Point; 3], steps: [[i8; 3]; 2]) -> Point {
    let mut center = [0.0; 2];
    let level = |axis: usize| Some((axis, steps[axis].iter().position(|&step| step == 0)?));
    if let Some((axis, i)) = level(0).or(level(1)) {
        // Two sites are on one side, so the tie rule makes their bisector straight.
        let (other, [a, b, c]) =
            (1 - axis, [corners[i], corners[(i + 1) % 3], corners[(i + 2) % 3]]);
        center[other] = 0.5 * (a[other] + b[other]);
        let (width, side) = (c[axis] - a[axis], f64::from(steps[axis][(i + 1) % 3]));
        let distance = match steps[other][(i + 1) % 3] * steps[other][(i + 2) % 3] {
            1 => least(width.abs() - (a[other] - center[other]).abs(), 0.5 * width.abs()),
            0 => 0.5 * width.abs(),
            _ => greatest((c[other] - center[other]).abs(), 0.5 * width.abs()),
        };
        center[axis] = a[axis] + side * distance;
    } else {
        // The square spans the longer axis, and the site that is in the middle there holds a third side.
        let [a, b, c] = corners;
        let lows = [0, 1].map(|i| least(least(a[i], b[i]), c[i]));
        let spans = [0, 1].map(|i| greatest(greatest(a[i], b[i]), c[i]) - lows[i]);
        let axis = usize::from(spans[0] < spans[1]);
        let ([first, second, third], other) = (steps[axis], 1 - axis);
        let middle = usize::from(first == second) + 2 * usize::from(second == third);
        center[axis] = lows[axis] + 0.5 * spans[axis];
        center[other] =
            corners[middle][other] + f64::from(steps[other][middle]) * 0.5 * spans[axis];
    }
    center
}

/// [`quick_in_circle`] for many tests.
pub(super) struct Filter<const SQUARE: bool>;

impl<const SQUARE: bool> CustomFilter for Filter<SQUARE> {
    fn depths(&self, [a, b, c]: &Triangles, depths: &mut [f64]) {
        // The compiler does several turns of this loop in each instruction.
        dispatch!(Level::new(), _ => for i in 0..depths.len().min(WORD) {
            let (depth, is_sure) = depth::<SQUARE>([a[0][i], a[1][i]], [b[0][i], b[1][i]], [c[0][i], c[1][i]]);
            // A minimum can lose a NaN.
            depths[i] = pick(is_sure & !(a[0][i] + b[0][i] + c[0][i]).is_nan(), depth, 0.0);
        })
    }
}

/// How deep the origin is in the square through three points, and whether its sign is sure.
#[inline(always)]
fn depth<const SQUARE: bool>(a: Point, b: Point, c: Point) -> (f64, bool) {
    let turned = turned::<SQUARE>;
    let (a, b, c) = (turned(a), turned(b), turned(c));
    let span = |i: usize| greatest(greatest(a[i], b[i]), c[i]) - least(least(a[i], b[i]), c[i]);
    let (width, height) = (span(0), span(1));

    // The square spans the longer axis, which now comes first.
    let swapped = |[x, y]: Point| [pick(width < height, y, x), pick(width < height, x, y)];
    let (a, b, c) = (swapped(a), swapped(b), swapped(c));
    let sorted = |i: usize| {
        let (low, high) = (least(a[i], b[i]), greatest(a[i], b[i]));
        [least(low, c[i]), greatest(low, least(high, c[i])), greatest(high, c[i])]
    };
    let ([low, middle, high], [bottom, level, top]) = (sorted(0), sorted(1));

    // The site that is in the middle there holds a third side.
    let third = pick(a[0] == middle, a[1], pick(b[0] == middle, b[1], c[1]));
    let rise = third - level;
    let distance_to_side = third * 1_f64.copysign(rise);
    let depth = least(least(-low, high), least(distance_to_side, high - low - distance_to_side));

    let gaps = least(middle - low, high - middle);
    let clearance = least(least(gaps, rise.abs()), least((width - height).abs(), depth.abs()));
    let size = (high.abs() + low.abs()) + (top.abs() + bottom.abs());
    (depth, clearance > 16.0 * f64::EPSILON * size)
}
