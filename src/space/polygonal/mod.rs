//! The plane whose unit ball is a convex polygon: the convex distance functions of Chew and Drysdale.
//!
//! Where two sites lie along a side of the polygon, whole regions are equally far from both. So each side is taken
//! as the limit of two *facets*, which meet in a ridge at the foot of the perpendicular from the origin. No two
//! sites lie along a facet, and a tied point goes to the site that is nearer in the Euclidean sense, as in L1.
//!
//! ```text
//!          ridge
//!     q . - - ^ - - . p       The facets are tilted by an infinitesimal δ.
//!             |
//!           origin
//! ```
//!
//! Read this file first. [`filter`] and [`balls`] decide nearly all tests in floats. The rest go to [`circle`], which finds the
//! facets that three sites touch by the exact tests in [`facets`]. [`bisector`] draws the edges.

mod balls;
mod bisector;
mod circle;
mod facets;
mod filter;

use std::cmp::Ordering;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::circle::by_convexity;
use super::forward::forward;
use super::memo::LatticeMemo;
use super::{Euclidean, Site, Space};
use crate::error::Error;
use crate::exact::predicates::{difference, orientation};
use crate::exact::{BatchFilter, Number, Scalar, Wide};
use crate::point::{Coordinates, collect};
use crate::shape::vector::{minus, plus};
use crate::shape::{Curve, Point, convex_corners, sides};
use facets::Facets;
use filter::Gauge;

/// The plane in which the points at distance 1 from the origin make a convex polygon. Every predicate is exact.
///
/// The polygon need not be symmetric. The distance from a site to a point is the factor by which the polygon
/// must grow round the site to reach the point. As in [`L1`](super::L1), a region that is equally far from two
/// sites is shared by Euclidean distance, and three sites need not have a centre.
///
/// ```
/// use equidist::{Polygonal, Space};
///
/// // A wind from the west.
/// let flight = Polygonal::new([[4, 0], [0, 2], [-1, 0], [0, -2]])?;
/// let (west, east) = (flight.site([0, 0])?, flight.site([8, 0])?);
/// assert_eq!((flight.distance(&west, &east), flight.distance(&east, &west)), (2.0, 8.0));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("convex_distance", "gauge", "hexagonal", "octilinear"))]
pub struct Polygonal(Arc<Ball>);

struct Ball {
    corners: Vec<Point>,
    facets: Facets,
    gauge: Gauge,
    memo: LatticeMemo,
}

impl Polygonal {
    /// The plane with this unit ball. The corners are rounded to floats, and any that lie on a side are left out.
    ///
    /// Each test takes time in proportion to their number.
    ///
    /// # Errors
    ///
    /// Unless the polygon is convex and counter-clockwise, and has the origin inside.
    pub fn new<P: Coordinates>(corners: impl IntoIterator<Item = P>) -> Result<Self, Error> {
        const ALLOWED: &str = "a convex polygon, counter-clockwise round the origin";
        let refuse = |fault: String| Error::parameter("the unit ball", fault, ALLOWED);
        let given = collect(corners, Site::new).map_err(|_| refuse("not finite".into()))?;
        let corners = convex_corners(given.iter().map(Site::to_f64).collect()).map_err(refuse)?;
        if let Some([from, to]) =
            sides(&corners).find(|[from, to]| orientation(from, to, &[0.0; 2]).is_le())
        {
            return Err(refuse(format!(
                "cut off from the origin by its side from {from:?} to {to:?}"
            )));
        }
        Ok(Self(Arc::new(Ball {
            facets: Facets::new(&corners),
            gauge: Gauge::new(&corners),
            memo: LatticeMemo::new(),
            corners,
        })))
    }

    /// The corners of the unit ball, counter-clockwise.
    pub fn corners(&self) -> &[Point] {
        &self.0.corners
    }
}

impl fmt::Debug for Polygonal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Polygonal").field(&self.0.corners).finish()
    }
}

/// The vector from one site to another, with each coordinate within an ulp or two.
#[inline(always)]
fn offset<T: Scalar>(from: &Site<T>, to: &Site<T>) -> Point {
    match from.as_f64().zip(to.as_f64()) {
        Some((from, to)) => minus(to, from),
        None => difference(&from.0, &to.0).map(Wide::to_f64),
    }
}

impl<T: Scalar> Space<T> for Polygonal {
    forward!(T, |_| Euclidean; is_exact, centroid);

    fn is_metric(&self) -> bool {
        let (early, late) = self.corners().split_at(self.corners().len() / 2);
        early.iter().map(|corner| corner.map(|x| -x)).eq(late.iter().copied())
    }

    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64 {
        self.0.gauge.length(offset(a, b))
    }

    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        let quick = self.0.gauge.compare(offset(a, query), offset(b, query));
        quick.unwrap_or_else(|| self.0.facets.with([a, b, b, query]).nearer())
    }

    fn in_circle(&self, [a, b, c]: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        let lattice = T::Number::small_offsets([&a.0, &b.0, &c.0, &query.0]);
        self.0.memo.recall(lattice, || {
            match by_convexity([a, b, c], query, |corners| self.orientation(corners)) {
                ControlFlow::Break(answer) => answer,
                ControlFlow::Continue([a, b, c]) => {
                    let quick = self.0.gauge.in_circle([
                        offset(query, a),
                        offset(query, b),
                        offset(query, c),
                    ]);
                    quick
                        .unwrap_or_else(|| circle::in_circle(&self.0.facets.with([a, b, c, query])))
                }
            }
        })
    }

    fn batch_filter(&self) -> Option<BatchFilter<'_>> {
        Some(BatchFilter::Custom(&self.0.gauge))
    }

    fn center(&self, [a, b, c]: [&Site<T>; 3]) -> Option<Point> {
        let [b, c] = match self.orientation([a, b, c]) {
            Ordering::Equal => return None,
            Ordering::Greater => [b, c],
            Ordering::Less => [c, b],
        };
        let quick = self.0.gauge.center(offset(a, b), offset(a, c));
        quick
            .map(|way| plus(a.to_f64(), way))
            .or_else(|| circle::center(&self.0.facets.with([a, b, c, c])))
    }

    fn open_side(&self, [a, b, c]: [&Site<T>; 3]) -> Option<usize> {
        let is_sure = self.0.gauge.has_center(offset(a, b), offset(a, c));
        if is_sure { None } else { circle::open_side(&self.0.facets.with([a, b, c, c])) }
    }

    fn same_center(&self, [a, b, c, d]: [&Site<T>; 4]) -> bool {
        let [to_b, to_c, to_d] = [b, c, d].map(|site| offset(a, site));
        !self.0.gauge.has_two_centers(to_b, to_c, to_d)
            && circle::same_center(
                &self.0.facets.with([a, b, c, d]),
                &self.0.facets.with([a, c, d, d]),
            )
    }

    /// A bisector is straight while each site reaches it with one side of the polygon, unless that is the same side.
    fn sagitta(&self, a: &Site<T>, b: &Site<T>, ends: [Point; 2]) -> f64 {
        let [a, b] =
            [a, b].map(|site| ends.map(|end| self.0.gauge.side(minus(end, site.to_f64()))));
        if a[0] == a[1] && b[0] == b[1] && a != b { 0.0 } else { f64::INFINITY }
    }

    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve {
        let sites = self.0.facets.with([a, b, b, b]);
        let leanings = (0..self.corners().len()).map(|side| sites.side_level(side, 1, 0));
        bisector::between(
            &self.0.gauge,
            a.to_f64(),
            offset(a, b),
            &leanings.collect::<bisector::Few<_>>(),
            ends,
        )
    }
}
