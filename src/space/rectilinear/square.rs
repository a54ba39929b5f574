//! The in-circle test in floats, for three sites that lie plainly on three sides of a square.

use std::cmp::Ordering;

use super::circle::diamond_frame;
use crate::exact::{Number, Scalar};
use crate::space::Site;

#[inline(always)]
fn pick<A>(condition: bool, yes: A, no: A) -> A {
    std::hint::select_unpredictable(condition, yes, no)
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
    let offset = |site: &Site<T>| {
        let offset = [
            site.0[0].as_f64()? - query.0[0].as_f64()?,
            site.0[1].as_f64()? - query.0[1].as_f64()?,
        ];
        Some(if SQUARE { offset } else { diamond_frame::<f64, true>(offset) })
    };
    let [a, b, c] = [offset(triangle[0])?, offset(triangle[1])?, offset(triangle[2])?];
    let low = [least(least(a[0], b[0]), c[0]), least(least(a[1], b[1]), c[1])];
    let high = [greatest(greatest(a[0], b[0]), c[0]), greatest(greatest(a[1], b[1]), c[1])];
    let [width, height] = [high[0] - low[0], high[1] - low[1]];
    // On each axis, the middle coordinate.
    let middle = |i: usize| greatest(least(a[i], b[i]), least(greatest(a[i], b[i]), c[i]));
    let middle = [middle(0), middle(1)];

    // The square spans the longer axis. The site that is in the middle there holds a third side.
    // An index from the sign bit keeps the compiler from making a branch of it.
    let long = ((width - height).to_bits() >> 63) as usize;
    let short = 1 - long;
    let third =
        pick(a[long] == middle[long], a[short], pick(b[long] == middle[long], b[short], c[short]));
    let side = greatest(width, height);
    let rise = third - middle[short];
    let across = least(third * 1_f64.copysign(rise), side - third * 1_f64.copysign(rise));
    let depth = least(least(-low[long], high[long]), across);

    let gaps = least(middle[long] - low[long], high[long] - middle[long]);
    let clearance = least(least(gaps, rise.abs()), least((width - height).abs(), depth.abs()));
    let size = (high[0].abs() + low[0].abs()) + (high[1].abs() + low[1].abs());
    let answer = if depth > 0.0 { Ordering::Less } else { Ordering::Greater };
    (clearance > 16.0 * f64::EPSILON * size).then_some(answer)
}
