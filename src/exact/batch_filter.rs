//! The floating-point filter of the in-circle test, run on many tests at a time in vector
//! registers.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x2, f64x4, mask64x4};

use super::float::{UNDERFLOW, angle_error};
use super::predicates::{angle, cross};
use crate::support::bits;

const LANES: usize = 4;

/// The triangle and the query of a test.
type Test = [[f64; 2]; 4];

/// The same, with one test in each lane.
type Group<S> = [[f64x4<S>; 2]; 4];

/// A filter that decides most of many in-circle tests at once, with the best instructions that the
/// processor has.
///
/// Users cannot name this type, so only the crate's own spaces can offer one.
#[derive(Clone, Copy)]
pub enum BatchFilter<'a> {
    /// For ordinary circles. See `DOUBLE_Y` in the [predicates](super::predicates).
    Circles { doubles_y: bool },
    /// For any other.
    Custom(&'a dyn CustomFilter),
}

/// A space's own filter for many in-circle tests.
pub trait CustomFilter: Sync {
    /// From each triangle's offsets from its query, finds a positive number where the query is sure to be
    /// inside, and a negative one where it is sure to be outside. `depths` has a multiple of eight items.
    fn depths(&self, offsets: &Triangles, depths: &mut [f64]);
}

/// Three corners, the x and the y of each, and those for many triangles side by side.
pub(crate) type Triangles = [[[f64; bits::WORD]; 2]; 3];

/// A bit for each test whose answer is sure.
#[derive(Clone, Copy, Default)]
pub(crate) struct FilterResult {
    pub(crate) inside: u64,
    pub(crate) outside: u64,
    pub(crate) tied: u64,
}

impl BatchFilter<'_> {
    /// Runs the filter on the `test` of each of up to [`bits::WORD`] items. A test with a NaN is
    /// left undecided.
    #[inline(always)]
    pub(crate) fn run<A>(self, items: &[A], test: impl Fn(&A) -> Test) -> FilterResult {
        self.run_at(Level::new(), items, test)
    }

    #[inline(always)]
    pub(super) fn run_at<A>(
        self,
        level: Level,
        items: &[A],
        test: impl Fn(&A) -> Test,
    ) -> FilterResult {
        match self {
            Self::Circles { doubles_y: true } => {
                dispatch!(level, simd => batch_filter::<_, _, true>(simd, items, test))
            }
            Self::Circles { .. } => {
                dispatch!(level, simd => batch_filter::<_, _, false>(simd, items, test))
            }
            Self::Custom(filter) => filtered(filter, items, test),
        }
    }
}

#[inline(always)]
fn filtered<A>(filter: &dyn CustomFilter, items: &[A], test: impl Fn(&A) -> Test) -> FilterResult {
    let (mut offsets, mut depths) = ([[[0.0; bits::WORD]; 2]; 3], [0.0; bits::WORD]);
    for (i, item) in (0..bits::WORD).zip(items) {
        let [corners @ .., query] = test(item);
        for ([xs, ys], [x, y]) in offsets.iter_mut().zip(corners) {
            [xs[i], ys[i]] = [x - query[0], y - query[1]];
        }
    }
    // Whole vectors leave the filter's loop no remainder.
    filter.depths(&offsets, &mut depths[..items.len().next_multiple_of(2 * LANES)]);
    depths[..items.len()].iter().rev().fold(FilterResult::default(), |found, &depth| FilterResult {
        inside: found.inside << 1 | u64::from(depth > 0.0),
        outside: found.outside << 1 | u64::from(depth < 0.0),
        tied: 0,
    })
}

#[inline(always)]
fn batch_filter<S: Simd, A, const DOUBLE_Y: bool>(
    simd: S,
    items: &[A],
    test: impl Fn(&A) -> Test,
) -> FilterResult {
    debug_assert!(items.len() <= bits::WORD);
    if items.len() < LANES {
        return FilterResult::default();
    }
    let (mut found, mut end) = (FilterResult::default(), items.len());
    while end > 0 {
        // The last group overlaps the one before.
        end = end.saturating_sub(LANES);
        let four = &items[end..end + LANES];
        let group =
            side_by_side(simd, [test(&four[0]), test(&four[1]), test(&four[2]), test(&four[3])]);
        let (value, error) = determinant::<S, DOUBLE_Y>(group);
        found.inside |= (-value).simd_gt(error).to_bitmask() << end;
        found.outside |= value.simd_gt(error).to_bitmask() << end;
    }
    let mut open = bits::all(items.len()) ^ found.inside ^ found.outside;
    while open != 0 {
        // If fewer than four are open, the first fills up the group.
        let mut places = [open.trailing_zeros() as usize; LANES];
        for place in &mut places {
            *place = if open == 0 { *place } else { open.trailing_zeros() as usize };
            open &= open.wrapping_sub(1);
        }
        let [i, j, k, l] = places;
        let group = side_by_side(
            simd,
            [test(&items[i]), test(&items[j]), test(&items[k]), test(&items[l])],
        );
        let is_zero = determinant::<S, DOUBLE_Y>(group).0.simd_eq(0.0);
        let tied = (is_zero & is_on_lattice(group) | is_rectangle(group)).to_bitmask();
        for (lane, place) in places.into_iter().enumerate() {
            found.tied |= (tied >> lane & 1) << place;
        }
    }
    found
}

#[inline(always)]
fn side_by_side<S: Simd>(simd: S, tests: [Test; LANES]) -> Group<S> {
    let mut group = [[f64x4::splat(simd, 0.0); 2]; 4];
    for (point, axes) in group.iter_mut().enumerate() {
        // In this order, the shuffles stay within the halves of a register.
        let mut pairs = [[0.0; 4]; 2];
        for (i, pair) in pairs.iter_mut().enumerate() {
            let low = f64x2::load_array(simd, tests[i][point]);
            *pair = low.combine(f64x2::load_array(simd, tests[i + 2][point])).to_array();
        }
        let [even, odd] = pairs;
        for (i, axis) in axes.iter_mut().enumerate() {
            *axis = f64x4::load_array(simd, [even[i], odd[i], even[i + 2], odd[i + 2]]);
        }
    }
    group
}

/// The value of [`InCircle`](super::predicates::InCircle) in floats, and a bound on its error.
#[inline(always)]
fn determinant<S: Simd, const DOUBLE_Y: bool>([a, b, c, p]: Group<S>) -> (f64x4<S>, f64x4<S>) {
    let (at_c, at_p) = (angle::<_, DOUBLE_Y>(a, b, c), angle::<_, DOUBLE_Y>(a, b, p));
    let sizes =
        (at_c[0].abs() + at_c[1].abs() + UNDERFLOW) * (at_p[0].abs() + at_p[1].abs() + UNDERFLOW);
    (cross(at_c, at_p), sizes * angle_error::<DOUBLE_Y>())
}

/// Whether all coordinates are multiples of a unit that is so coarse that the determinant is exact.
///
/// A number that is unchanged by adding and subtracting r is a multiple of half an ulp of r. With r
/// at 2⁴³ times the points' extent, their offsets are below 2¹² such units, and the determinant is
/// below 2⁵².
#[inline(always)]
fn is_on_lattice<S: Simd>(group: Group<S>) -> mask64x4<S> {
    let [origin, others @ ..] = group;
    let mut extent = f64x4::splat(origin[0].simd, 0.0);
    for [x, y] in others {
        extent = extent.max((x - origin[0]).abs().max((y - origin[1]).abs()));
    }
    let rounder = extent * (1_u64 << 43) as f64;
    // Below this, the unit's fourth power could underflow.
    let mut is_on = extent.simd_gt(1e-70);
    for &x in group.as_flattened() {
        is_on &= (x + rounder - rounder).simd_eq(x);
    }
    is_on
}

/// See [`is_rectangle`](super::predicates::is_rectangle).
#[inline(always)]
fn is_rectangle<S: Simd>([a, b, c, p]: Group<S>) -> mask64x4<S> {
    is_paired([a[0], b[0], c[0], p[0]]) & is_paired([a[1], b[1], c[1], p[1]])
}

#[inline(always)]
fn is_paired<S: Simd>([a, b, c, p]: [f64x4<S>; 4]) -> mask64x4<S> {
    (a.simd_eq(b) & c.simd_eq(p)) | (a.simd_eq(c) & b.simd_eq(p)) | (a.simd_eq(p) & b.simd_eq(c))
}
