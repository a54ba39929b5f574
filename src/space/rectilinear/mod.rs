//! L1 and L∞, which are one space turned by 45°.
//!
//! Both are taken as the limit, for ε → 0, of the distance plus ε times the squared Euclidean
//! distance. That gives a tied point to the site that is nearer in the Euclidean sense. It also
//! makes balls strictly convex, and Euclidean from very far away, so that one ghost vertex is
//! enough and no frame of far sites is needed. A triangle whose centre recedes to infinity as ε
//! vanishes is no Voronoi vertex.
//!
//! Read this file first. [`square`] is the floating-point filter, [`circle`] the exact test, and
//! [`wedge`] a shortcut for triangles without a centre.

mod circle;
mod square;
mod wedge;

use std::cmp::Ordering;

use super::forward::forward;
use super::memo::LatticeMemo;
use super::site::sign;
use super::{Euclidean, Site, Space};
use crate::exact::predicates::{self, difference};
use crate::exact::{BatchFilter, Formula, Number, Ring, Scalar, Wide, times};
use crate::shape::vector::{along, half_span, max_norm, midpoint, minus};
use crate::shape::{Bends, Curve, Point};
use circle::{compare, diamond_frame};

/// The plane under the Manhattan distance |Δx| + |Δy|. Every predicate is exact.
///
/// Where |Δx| = |Δy|, whole regions are equally far from two sites. Each such point goes to the site
/// that is nearer in the Euclidean sense, so a grid gives square cells. Three sites need not have a
/// centre, so the Delaunay graph may have edges in no triangle.
///
/// ```
/// use equidist::{L1, Voronoi};
///
/// let diagram = Voronoi::new(L1, [[0, 0], [4, 2]])?;
/// let edge = diagram.cell(0).unwrap().edges().next().unwrap().curve();
/// let corners = [[3.0, -5.0], [3.0, 0.0], [1.0, 2.0], [1.0, 5.0]];
/// assert_eq!(edge.flatten([-5.0, -5.0], [5.0, 5.0], 0.1)?, [corners]);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct L1;

/// The plane under the Chebyshev distance max(|Δx|, |Δy|). Every predicate is exact.
///
/// Where two sites share an x or a y, whole regions are equally far from both. As in [`L1`], each
/// such point goes to the site that is nearer in the Euclidean sense.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LInfinity;

/// Those of L1 and of L∞.
static MEMOS: [LatticeMemo; 2] = [const { LatticeMemo::new() }; 2];

/// L∞ if `SQUARE`, and otherwise L1.
struct Rectilinear<const SQUARE: bool>;

/// The distance from `a` to `q` less that from `b`, given the sign of each offset in the frame
/// where balls are diamonds.
#[derive(Clone, Copy)]
struct Excess<const SQUARE: bool>([[i8; 2]; 2]);

impl<const SQUARE: bool> Formula<6> for Excess<SQUARE> {
    #[inline(always)]
    fn eval<R: Ring>(self, [ax, ay, bx, by, qx, qy]: [R; 6]) -> [R; 1] {
        let size = |offset: [R; 2], signs: [i8; 2]| {
            let [x, y] = diamond_frame::<R, SQUARE>(offset);
            times(signs[0], x) + times(signs[1], y)
        };
        [size([ax - qx, ay - qy], self.0[0]) - size([bx - qx, by - qy], self.0[1])]
    }
}

/// A bent bisector has the same direction before its first corner and after its second.
enum BisectorShape {
    Straight { middle: Point, direction: Point },
    Bent { corners: [Point; 2], direction: Point },
}

impl<const SQUARE: bool> Rectilinear<SQUARE> {
    #[inline(always)]
    fn bisector_of<T: Scalar>(a: &Site<T>, b: &Site<T>) -> BisectorShape {
        let middle = midpoint(a.to_f64(), b.to_f64());
        let [x, y] = [0, 1].map(|axis| compare::<T, false>(b, a, axis) as i8);
        let widths = [0, 1].map(|axis| compare::<T, true>(b, a, axis) as i8);
        // Positive if |Δx| > |Δy|.
        let wideness = widths[0] * widths[1];
        let slanted = [-y, x].map(f64::from);
        if wideness * x * y == 0 {
            return BisectorShape::Straight { middle, direction: slanted };
        }
        let upright = [-y * i8::from(wideness < 0), x * i8::from(wideness > 0)].map(f64::from);
        let [dx, dy] = match a.as_f64().zip(b.as_f64()) {
            Some((a, b)) => half_span(a, b),
            None => difference(&a.0, &b.0).map(|x| (x * Wide::from(0.5)).to_f64()),
        };
        let (dx, dy) = (dx.abs(), dy.abs());
        let (inner, direction, half) = if SQUARE {
            (upright, slanted, (dx - dy).abs())
        } else {
            (slanted, upright, dx.min(dy))
        };
        BisectorShape::Bent {
            corners: [-half, half].map(|step| along(middle, inner, step)),
            direction,
        }
    }

    #[inline(never)]
    fn hard_in_circle<T: Scalar>(
        &self,
        a: &Site<T>,
        b: &Site<T>,
        c: &Site<T>,
        query: &Site<T>,
    ) -> Ordering {
        if predicates::is_rectangle([&a.0, &b.0, &c.0, &query.0]) {
            return Ordering::Equal;
        }
        let lattice = T::Number::small_offsets([&a.0, &b.0, &c.0, &query.0]);
        MEMOS[usize::from(SQUARE)]
            .recall(lattice, || self.exact_in_circle([a, b, c], query, lattice))
    }

    fn exact_in_circle<T: Scalar>(
        &self,
        [a, b, c]: [&Site<T>; 3],
        query: &Site<T>,
        lattice: Option<[[i32; 2]; 4]>,
    ) -> Ordering {
        if let Some(offsets) = lattice.and_then(square::from_center::<SQUARE>) {
            let by_limit = max_norm(offsets[3]).total_cmp(&max_norm(offsets[0]));
            return by_limit.then_with(|| {
                circle::in_circle::<T, SQUARE>([a, b, c, query], lattice, Some(offsets))
            });
        }
        let corners = |side: usize| [1, 2, 3].map(|step| [a, b, c][(side + step) % 3]);
        self.open_side([a, b, c])
            .and_then(|side| wedge::in_circle::<T, SQUARE>(corners(side), query))
            .unwrap_or_else(|| circle::in_circle::<T, SQUARE>([a, b, c, query], lattice, None))
    }
}

impl<T: Scalar, const SQUARE: bool> Space<T> for Rectilinear<SQUARE> {
    fn is_exact(&self) -> bool {
        true
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        let [x, y] = difference(&a.0, &b.0).map(|x| x.to_f64().abs());
        if SQUARE { x.max(y) } else { x + y }
    }

    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        let signs =
            [a, b].map(|site| [0, 1].map(|axis| compare::<T, SQUARE>(site, query, axis) as i8));
        sign(Excess::<SQUARE>(signs), &[a, b, query])
            .then_with(|| predicates::nearer(&a.0, &b.0, &query.0))
    }

    #[inline(always)]
    fn in_circle(&self, [a, b, c]: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        match square::quick_in_circle::<T, SQUARE>([a, b, c], query) {
            Some(answer) => answer,
            None => self.hard_in_circle(a, b, c, query),
        }
    }

    fn batch_filter(&self) -> Option<BatchFilter<'_>> {
        Some(BatchFilter::Custom(&square::Filter::<SQUARE>))
    }

    fn center(&self, [a, b, c]: [&Site<T>; 3]) -> Option<Point> {
        let triangle = match self.orientation([a, b, c]) {
            Ordering::Equal => return None,
            Ordering::Greater => [a, b, c],
            Ordering::Less => [a, c, b],
        };
        let steps = square::steps::<T, SQUARE>(triangle);
        let exact = || circle::center::<T, SQUARE>(triangle);
        let center = || square::quick_center::<T, SQUARE>(triangle, steps).unwrap_or_else(exact);
        square::open_side(steps).is_none().then(center)
    }

    fn open_side(&self, triangle: [&Site<T>; 3]) -> Option<usize> {
        square::open_side(square::steps::<T, SQUARE>(triangle))
    }

    fn same_center(&self, corners: [&Site<T>; 4]) -> bool {
        circle::same_center::<T, SQUARE>(corners)
    }

    /// A bisector is straight on either side of two corners, which are level with the sites in the frame where
    /// balls are diamonds.
    fn sagitta(&self, a: &Site<T>, b: &Site<T>, [from, to]: [Point; 2]) -> f64 {
        let frame = |from, to| diamond_frame::<f64, SQUARE>(minus(to, from));
        let (a, b) = (a.to_f64(), b.to_f64());
        let [width, height] = frame(a, b).map(f64::abs);
        let axis = usize::from(width > height);
        let passes = |site| frame(site, from)[axis] * frame(site, to)[axis].signum() < 0.0;
        let is_bent = (passes(a) | passes(b)) & (width != height) & (width.min(height) > 0.0);
        if is_bent { f64::INFINITY } else { 0.0 }
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        match Self::bisector_of(a, b) {
            BisectorShape::Straight { middle, direction } => Curve::line(middle, direction, ends),
            BisectorShape::Bent { corners: [first, second], direction } => {
                Curve::bent_line(first, &[second], [direction; 2], ends)
            }
        }
    }

    #[inline]
    fn bends(&self, a: &Site<T>, b: &Site<T>, ends: [Point; 2]) -> Option<Bends> {
        Some(match Self::bisector_of(a, b) {
            BisectorShape::Straight { .. } => Bends::NONE,
            BisectorShape::Bent { corners, direction } => Bends::between(ends, corners, direction),
        })
    }
}

impl<T: Scalar> Space<T> for L1 {
    forward!(T, |_| Euclidean; centroid);
    forward!(T, |_| Rectilinear::<false>; predicates, metric, bisector, sagitta, bends);
}

impl<T: Scalar> Space<T> for LInfinity {
    forward!(T, |_| Euclidean; centroid);
    forward!(T, |_| Rectilinear::<true>; predicates, metric, bisector, sagitta, bends);
}
