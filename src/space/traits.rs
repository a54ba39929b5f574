//! The trait that a geometry implements.

use std::cmp::Ordering;

use super::circle::QuickCenters;
use super::{Site, Surface, peaks};
use crate::error::{DomainError, Error};
use crate::exact::{BatchFilter, Scalar, predicates};
use crate::point::Coordinates;
use crate::shape::vector::midpoint;
use crate::shape::{Bends, Curve, Domain, Point, Polygon, signed_area};

/// A two-dimensional geometry: everything that a diagram needs a number for.
///
/// The engine only asks; it never trusts. Whatever a space answers, construction ends with a valid
/// planar subdivision. If the answers are right, that subdivision is the Voronoi diagram.
///
/// A space deals in three kinds of coordinates, which for most spaces are one and the same:
///
/// - **input**, in which users give points;
/// - **model**, which [`admit`](Self::admit) turns them into, and which every [`Site`] and centre
///   is in;
/// - **picture**, which [`to_picture`](Self::to_picture) gives, and which every [`Curve`], polygon
///   and clip region is in.
///
/// In the model, balls must be convex and no two circles may cross more than twice. Ties need no
/// care: answer `Equal`, and the engine breaks them by a rule on the coordinates.
///
/// Methods that are hidden from this page serve the built-in spaces. They are no part of the interface.
///
/// ```
/// use equidist::{HalfPlane, Space};
///
/// let (low, high) = (HalfPlane.site([0.0, 1.0])?, HalfPlane.site([0.0, 4.0])?);
/// assert!((HalfPlane.distance(&low, &high) - 4_f64.ln()).abs() < 1e-15);
/// assert!(HalfPlane.nearer(&low, &high, &HalfPlane.site([0.0, 2.0])?).is_eq());
/// # Ok::<(), equidist::Error>(())
/// ```
#[doc(alias("metric", "geometry", "geometric_traits"))]
pub trait Space<T: Scalar = f64>: Sync {
    /// Whether every predicate is always right about the sites that it is given.
    fn is_exact(&self) -> bool;

    /// The distance from the site `a` to the point `b`. It need not be the same both ways.
    fn distance(&self, a: &Site<T>, b: &Site<T>) -> f64;

    /// `Less` if `a` is nearer to `query` than `b` is, `Greater` if `b` is nearer.
    #[doc(alias = "compare_distance")]
    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering;

    /// `Less` if `query` is inside the circle through a counter-clockwise `triangle`, `Equal` if it
    /// is on it, `Greater` if it is outside.
    ///
    /// The circle may be one that has no centre; see [`open_side`](Self::open_side).
    #[doc(alias("incircle", "side_of_oriented_circle"))]
    fn in_circle(&self, triangle: [&Site<T>; 3], query: &Site<T>) -> Ordering;

    /// The point, in the model, that is equally far from three sites, if there is one.
    #[doc(alias = "circumcenter")]
    fn center(&self, triangle: [&Site<T>; 3]) -> Option<Point>;

    /// The picture of the points that are equally far from `a` and `b`, with `a` on its left.
    ///
    /// `ends` are the centres, in the model, that the curve runs from and to. Where one is `None`,
    /// the curve runs on as far as the space does.
    fn bisector(&self, a: &Site<T>, b: &Site<T>, ends: [Option<Point>; 2]) -> Curve;

    /// Whether distance is the same both ways and no detour is shorter. By default it is so.
    ///
    /// Diagrams and searches do not need that. Spanning trees and neighbourhood graphs do.
    fn is_metric(&self) -> bool {
        true
    }

    /// Checks that a point in input coordinates is in the domain, and moves it to the model.
    ///
    /// # Errors
    ///
    /// If it is outside. By default nothing is.
    #[inline]
    #[doc(alias = "validate")]
    fn admit(&self, input: Site<T>) -> Result<Site<T>, DomainError> {
        Ok(input)
    }

    /// The part of the picture that the space fills. By default, all of it.
    fn domain(&self) -> Domain {
        Domain::PLANE
    }

    /// `Greater` if the triangle is counter-clockwise in the model. By default this is exact.
    #[inline]
    #[doc(alias = "orient2d")]
    fn orientation(&self, [a, b, c]: [&Site<T>; 3]) -> Ordering {
        predicates::orientation(&a.0, &b.0, &c.0)
    }

    /// For a counter-clockwise triangle whose circle has no centre, the side across which the
    /// centre has left the space: `i` for the side from corner `i` to the next. The ends of that
    /// side are no neighbours. By default every circle has a centre.
    #[inline]
    #[doc(alias = "non_delaunay_edge")]
    fn open_side(&self, _triangle: [&Site<T>; 3]) -> Option<usize> {
        None
    }

    /// Whether the triangles `a, b, c` and `a, c, d`, both with a centre, have the same one.
    fn same_center(&self, [a, b, c, d]: [&Site<T>; 4]) -> bool {
        self.in_circle([a, b, c], d).is_eq()
    }

    /// `Less` if `query` is inside the circle whose diameter is the geodesic from `a` to `b`, and `Equal` if it is on it.
    ///
    /// The [Gabriel graph](crate::Voronoi::gabriel_graph) needs it. It is `None` by default, and must be so if two sites
    /// can have more than one point halfway between them.
    fn in_diametral_circle(&self, _ends: [&Site<T>; 2], _query: &Site<T>) -> Option<Ordering> {
        None
    }

    /// The picture of a shortest path from `a` to `b`. By default it is straight.
    fn geodesic(&self, a: &Site<T>, b: &Site<T>) -> Curve {
        Curve::segment(self.to_picture(a.to_f64()), self.to_picture(b.to_f64()))
    }

    /// `Greater` if `c` is to the left of the geodesic from `a` through `b`.
    #[doc(alias = "geodesic_orientation")]
    fn turn(&self, triangle: [&Site<T>; 3]) -> Ordering {
        self.orientation(triangle)
    }

    /// Where a point of the model is drawn. The map must keep left and right.
    #[inline]
    #[doc(alias = "project")]
    fn to_picture(&self, model: Point) -> Point {
        model
    }

    /// The inverse of [`to_picture`](Self::to_picture).
    #[inline]
    #[doc(alias = "unproject")]
    fn to_model(&self, picture: Point) -> Point {
        picture
    }

    /// The input coordinates of a point of the picture. By default they are the same.
    ///
    /// Only a space that gives a [`centroid`](Self::centroid) is asked.
    fn to_input(&self, picture: Point) -> Point {
        picture
    }

    /// The picture of the centre of gravity of some `polygons` in the cell of `site`. Their exteriors run
    /// counter-clockwise and their holes clockwise.
    ///
    /// [`relax_in`](crate::relax_in) needs it. By default, and where the area is infinite, there is none.
    fn centroid(&self, _site: &Site<T>, _polygons: &[Polygon]) -> Option<Point> {
        None
    }

    /// The area, in the space's own measure, inside a ring that is straight in the picture;
    /// negative if it is clockwise. By default, its area in the picture.
    fn polygon_area(&self, ring: &[Point]) -> f64 {
        signed_area(ring)
    }

    /// The area of the cell of `site`, from its edges in counter-clockwise order. By default it is
    /// `None`, and the area is taken from a fine polygon.
    fn cell_area(&self, _site: &Site<T>, _edges: &[Border<'_, T>]) -> Option<f64> {
        None
    }

    /// Whether every bisector is straight in the picture. Saying so only makes cells faster to draw.
    #[inline]
    fn is_straight(&self) -> bool {
        false
    }

    /// The most that the bisector of `a` and `b` strays from the straight line between `ends`, which are the
    /// pictures of two centres on it, or any larger number.
    ///
    /// An edge that is flat enough is drawn without a call to [`bisector`](Self::bisector), so a cheap bound
    /// only makes cells faster to draw. By default it is infinite, unless the space
    /// [`is_straight`](Self::is_straight).
    #[inline]
    fn sagitta(&self, _a: &Site<T>, _b: &Site<T>, _ends: [Point; 2]) -> f64 {
        if self.is_straight() { 0.0 } else { f64::INFINITY }
    }

    /// Whether the space has no infinity, as a sphere has none. By default it has one.
    ///
    /// The model of a closed space lacks one point, and a circle round that point is a clockwise
    /// triangle. Its [`orientation`](Self::orientation) must not be `Equal` for distinct sites.
    #[inline]
    #[doc(alias = "is_compact")]
    fn is_closed(&self) -> bool {
        false
    }

    /// The width after which the model repeats along x, if it does. By default it does not.
    ///
    /// [`admit`](Self::admit) must then give an x in `0..period` that a period can be added to
    /// without rounding, and the picture must be the model. The diagram holds copies of the sites
    /// near the seam. Only [`distance`](Self::distance), [`nearer`](Self::nearer) and
    /// [`geodesic`](Self::geodesic) go the short way round.
    #[inline]
    fn period(&self) -> Option<f64> {
        None
    }

    /// The same along x and along y. By default, the [`period`](Self::period) and none. A space that wraps
    /// another must hand on this one.
    #[inline]
    fn periods(&self) -> [Option<f64>; 2] {
        [self.period(), None]
    }

    /// In a [closed](Self::is_closed) space, the farthest of the points that are equally far from `a`
    /// and `b`, in the model. For one site given twice, that is the point opposite to it.
    ///
    /// It may be the centre of the largest empty circle. By default it is found by sampling the bisector.
    #[doc(hidden)]
    fn farthest_point(&self, a: &Site<T>, b: &Site<T>) -> Option<Point> {
        self.is_closed().then(|| peaks::sampled_farthest_point(self, a, b)).flatten()
    }

    /// The places where the distance from `site` has a local maximum along a straight `side` of the
    /// picture, as shares of the way from 0 to 1. Further places do no harm.
    ///
    /// There are none where balls are convex in the picture. By default the side is sampled, unless the
    /// picture is the model and does not wrap round.
    #[doc(hidden)]
    fn peaks(&self, site: &Site<T>, side: [Point; 2]) -> Vec<f64> {
        let is_model = side.iter().all(|&end| self.to_model(end) == end);
        if is_model && !self.is_closed() && self.periods() == [None; 2] {
            return Vec::new();
        }
        peaks::sampled_peaks(self, site, side)
    }

    /// Whether the space can serve what it was made from. It is asked before any site is admitted.
    #[doc(hidden)]
    fn check_definition(&self) -> Result<(), Error> {
        Ok(())
    }

    /// [`open_side`](Self::open_side) with a bit for each side. Where a space is a part of a closed one, a
    /// triangle can have any number.
    #[doc(hidden)]
    #[inline]
    fn open_sides(&self, triangle: [&Site<T>; 3]) -> Option<u8> {
        self.open_side(triangle).map(|side| 1 << (side % 3))
    }

    /// For sites whose [`orientation`](Self::orientation) is `Equal`, whether `query` is strictly between the `ends`.
    #[doc(hidden)]
    fn lies_between(&self, [a, b]: [&Site<T>; 2], query: &Site<T>) -> bool {
        a.min(b) < query && query < a.max(b)
    }

    /// The plane or the sphere, if the space has the triangles and circles of one.
    #[doc(hidden)]
    #[inline]
    fn surface(&self) -> Option<Surface> {
        None
    }

    /// If the [`bisector`](Self::bisector) has only straight pieces, its corners between the pictures of two centres.
    #[doc(hidden)]
    #[inline]
    fn bends(&self, _a: &Site<T>, _b: &Site<T>, _ends: [Point; 2]) -> Option<Bends> {
        None
    }

    /// A filter that agrees with [`in_circle`](Self::in_circle), and takes many tests at once.
    #[doc(hidden)]
    #[inline]
    fn batch_filter(&self) -> Option<BatchFilter<'_>> {
        None
    }

    /// A shortcut that agrees with [`center`](Self::center), and takes many triangles at once.
    #[doc(hidden)]
    #[inline]
    fn quick_centers(&self) -> Option<QuickCenters> {
        None
    }

    /// The site at `point`, which is in input coordinates.
    ///
    /// # Errors
    ///
    /// If the point is not finite or not in the domain.
    fn site(&self, point: impl Coordinates<Scalar = T>) -> Result<Site<T>, DomainError>
    where
        Self: Sized,
    {
        self.admit(Site::new(point)?)
    }

    /// The circle through three sites, if there is one.
    fn circle(&self, triangle: [&Site<T>; 3]) -> Option<Circle> {
        let center = self.center(triangle)?;
        let radius =
            Site::from_f64(center).map_or(f64::INFINITY, |c| self.distance(triangle[0], &c));
        Some(Circle { center: self.to_picture(center), radius })
    }
}

/// The space's domain, with the seams that its [periods](Space::periods) give it.
pub(crate) fn domain_of<T: Scalar>(space: &(impl Space<T> + ?Sized)) -> Domain {
    let domain = space.domain();
    let is_a_period =
        |i: usize| space.periods()[i] == Some(domain.bounds.max[i] - domain.bounds.min[i]);
    domain.wrapping([0, 1].map(|i| domain.wraps[i] || is_a_period(i)))
}

/// The centre of a triangle that is a vertex. An inexact space may deny it one after all.
#[inline(always)]
pub(crate) fn center_of<T: Scalar>(
    space: &(impl Space<T> + ?Sized),
    triangle: [&Site<T>; 3],
) -> Point {
    space.center(triangle).unwrap_or_else(|| midpoint(triangle[0].to_f64(), triangle[1].to_f64()))
}

/// The bisector between two centres, ending exactly at their pictures.
#[inline]
pub(crate) fn bisector_between<T: Scalar>(
    space: &(impl Space<T> + ?Sized),
    [a, b]: [&Site<T>; 2],
    ends: [Option<Point>; 2],
) -> Curve {
    space.bisector(a, b, ends).ending_at(ends.map(|end| end.map(|end| space.to_picture(end))))
}

/// One edge of a cell, as [`Space::cell_area`] is given it.
#[derive(Clone, Debug)]
#[doc(alias = "cell_edge")]
pub struct Border<'a, T: Scalar = f64> {
    pub(crate) neighbor: &'a Site<T>,
    pub(crate) ends: [Option<Point>; 2],
}

impl<'a, T: Scalar> Border<'a, T> {
    /// The site on the other side.
    pub fn neighbor(&self) -> &'a Site<T> {
        self.neighbor
    }

    /// The centres, in the model, that the edge runs from and to; `None` at infinity.
    pub fn ends(&self) -> [Option<Point>; 2] {
        self.ends
    }
}

/// The corners of the cell with these edges, if it is bounded.
pub(crate) fn corners<T: Scalar>(edges: &[Border<'_, T>]) -> Option<Vec<Point>> {
    edges.iter().map(|edge| edge.ends[0]).collect::<Option<_>>().filter(|_| !edges.is_empty())
}

/// The points that are equally far from a centre, in the metric of a [`Space`]. Distance runs from them to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    pub(crate) center: Point,
    pub(crate) radius: f64,
}

impl Circle {
    /// The centre, in the picture.
    pub fn center(&self) -> Point {
        self.center
    }

    /// The distance from the centre, in the space's metric.
    pub fn radius(&self) -> f64 {
        self.radius
    }
}

/// A space whose circles are the plane sections of a convex bowl over its model.
///
/// It is a promise, and has no methods: [`in_circle`](Space::in_circle) gives, for four sites in any
/// order, the side of the first three's plane that the fourth's lift is on, with `Less` for below a
/// counter-clockwise triangle. [`Regions`](crate::Regions) and
/// [`Voronoi::by_lifting`](crate::Voronoi::by_lifting) need it.
///
/// ```compile_fail,E0277
/// let _ = equidist::Regions::farthest(equidist::L1, [[0, 0], [1, 2]]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no lift, so it has no farthest-site or order-k diagram"
)]
#[doc(alias("lifting_map", "paraboloid"))]
pub trait Lift<T: Scalar = f64>: Space<T> {}
