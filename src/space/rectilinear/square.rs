//! The in-circle test in floats, for three sites that lie plainly on three sides of a square.

use std::cmp::Ordering;

use fearless_simd::{Level, dispatch};

use super::circle::diamond_frame;
use crate::bits::WORD;
use crate::exact::{Scalar, Triangles};
use crate::shape::Point;
use crate::shape::vector::minus;
use crate::space::Site;

/// On bits, since the compiler makes a branch of a choice between floats.
#[inline(always)]
fn pick(condition: bool, yes: f64, no: f64) -> f64 {
    f64::from_bits(std::hint::select_unpredictable(condition, yes.to_bits(), no.to_bits()))
}

#[inline(always)]
fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greatest(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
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

/// The same for many tests, as a [`Screen::Filter`](crate::exact::Screen::Filter).
pub(super) fn filter<const SQUARE: bool>([a, b, c]: &Triangles, depths: &mut [f64]) {
    // The compiler does several turns of this loop in each instruction.
    dispatch!(Level::new(), _ => for i in 0..depths.len().min(WORD) {
        let (depth, is_sure) = depth::<SQUARE>([a[0][i], a[1][i]], [b[0][i], b[1][i]], [c[0][i], c[1][i]]);
        // A minimum can lose a NaN.
        depths[i] = pick(is_sure & !(a[0][i] + b[0][i] + c[0][i]).is_nan(), depth, 0.0);
    })
}

/// How deep the origin is in the square through three points, and whether its sign is sure.
#[inline(always)]
fn depth<const SQUARE: bool>(a: Point, b: Point, c: Point) -> (f64, bool) {
    let turned = |offset| if SQUARE { offset } else { diamond_frame::<f64, true>(offset) };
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
    let reach = third * 1_f64.copysign(rise);
    let depth = least(least(-low, high), least(reach, high - low - reach));

    let gaps = least(middle - low, high - middle);
    let clearance = least(least(gaps, rise.abs()), least((width - height).abs(), depth.abs()));
    let size = (high.abs() + low.abs()) + (top.abs() + bottom.abs());
    (depth, clearance > 16.0 * f64::EPSILON * size)
}
