//! The convex hull as users see it.

use std::borrow::Cow;
use std::fmt;

use super::divide::{convex_polygon, divide_and_conquer};
use super::faces::Faces;
use super::interior_filter;
use super::oracle::{Oracle, X, Y, Z};
use super::points::{
    Normal, Points, Volume, bounds, compare, flat, guess_simplex, projection_axes, turn,
};
use super::quickhull::{PointSet, quickhull};
use crate::error::Error;
use crate::exact::{Number, Scalar, Wide};
use crate::ids::SiteId;
use crate::point::{Coordinates, stored};

/// What the points of a [`ConvexHull`] span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HullKind {
    /// There are no points.
    Empty,
    /// All are equal.
    Point,
    /// All are on one line.
    Segment,
    /// All are in one plane. The hull has one face.
    Polygon,
    /// The hull has volume.
    Polyhedron,
}

/// How to find a [`ConvexHull`]. Every method gives the very same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HullMethod {
    /// Quickhull, which is the faster on most input, by far where few points are corners. It is quadratic at worst.
    #[default]
    Quickhull,
    /// Minakawa and Sugihara's divide and conquer: O(n log n) at worst, with the halves in parallel.
    DivideAndConquer,
}

/// The exact convex hull of points in three dimensions.
///
/// It has true corners only, and one face for all that is coplanar. Points are named by their
/// position in the input, and of equal points by the first.
///
/// ```
/// use equidist::{ConvexHull, HullKind};
///
/// let lattice = (0..27).map(|i| [i % 3, i / 3 % 3, i / 9]);
/// let cube = ConvexHull::new(lattice)?;
/// assert_eq!((cube.kind(), cube.vertices().len(), cube.faces().len()), (HullKind::Polyhedron, 8, 6));
/// assert_eq!((cube.volume(), cube.area()), (8.0, 24.0));
/// assert!(cube.contains([2, 1, 1]) && !cube.contains([3, 1, 1]));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone)]
pub struct ConvexHull<T: Scalar = f64> {
    kind: HullKind,
    vertices: Vec<SiteId>,
    /// Of each vertex.
    points: Vec<[T::Number; 3]>,
    /// Their corners are places in the two lists above.
    faces: Faces,
}

fn polyhedron<N: Number>(
    points: &Points<'_, N>,
    method: HullMethod,
    positions: &[[f64; 3]],
    simplex: [u32; 4],
) -> Faces {
    if method == HullMethod::DivideAndConquer {
        let order = points.distinct();
        let sorted: Vec<[N; 3]> = order.iter().map(|&point| points.at(point).clone()).collect();
        let mesh =
            divide_and_conquer(&Points(&sorted), &(0..order.len() as u32).collect::<Vec<_>>());
        return Faces::of_polyhedron(&Points(&sorted), &mesh, |corner| order[corner as usize]);
    }
    let [a, b, c, d] = simplex;
    let [low, high] = bounds(positions);
    let extent = [X, Y, Z].map(|axis| high[axis] - low[axis]).into_iter().fold(0.0, f64::max);
    let set = PointSet {
        oracle: points,
        positions,
        extent: N::ONE.as_f64().map_or(f64::INFINITY, |_| extent),
    };
    let simplex = if points.orientation(simplex).is_lt() { simplex } else { [b, a, c, d] };
    let candidates = interior_filter::candidates(&set, simplex, [low, high]);
    Faces::of_polyhedron(points, &quickhull(&set, simplex, &candidates), |corner| corner)
}

impl<T: Scalar> ConvexHull<T> {
    /// The hull of `points`.
    ///
    /// # Errors
    ///
    /// If a coordinate is not finite, or there are over 500 million points.
    pub fn new<P: Coordinates<3, Scalar = T>>(
        points: impl IntoIterator<Item = P>,
    ) -> Result<Self, Error> {
        Self::with_method(points, HullMethod::default())
    }

    /// The hull of `points`, found by `method`.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_method<P: Coordinates<3, Scalar = T>>(
        points: impl IntoIterator<Item = P>,
        method: HullMethod,
    ) -> Result<Self, Error> {
        let all = crate::point::collect(points, |point| stored(point.coordinates()))?;
        let points = Points(&all);
        let positions: Cow<'_, [[f64; 3]]> = match T::Number::as_floats(all.as_flattened()) {
            Some(floats) => floats.as_chunks().0.into(),
            None => all.iter().map(|point| point.each_ref().map(Number::to_f64)).collect(),
        };
        let (kind, mut faces, mut vertices) = match points.simplex(guess_simplex(&positions))[..] {
            [] => (HullKind::Empty, Faces::default(), Vec::new()),
            [_] => (HullKind::Point, Faces::default(), vec![0]),
            [_, _] => (
                HullKind::Segment,
                Faces::default(),
                convex_polygon(&points, &points.distinct(), [X, Y]),
            ),
            [a, b, c] => {
                let axes =
                    projection_axes([a, b, c].map(|point| points.at(point))).unwrap_or([X, Y]);
                (
                    HullKind::Polygon,
                    Faces::of_polygon(convex_polygon(&points, &points.distinct(), axes)),
                    Vec::new(),
                )
            }
            [a, b, c, d, ..] => (
                HullKind::Polyhedron,
                polyhedron(&points, method, &positions, [a, b, c, d]),
                Vec::new(),
            ),
        };
        let mut places = vec![0; all.len()];
        vertices.iter().chain(&faces.corners).for_each(|&point| places[point as usize] = 1);
        vertices = (0..all.len() as u32).filter(|&point| places[point as usize] == 1).collect();
        (0..).zip(&vertices).for_each(|(place, &point)| places[point as usize] = place);
        faces.corners.iter_mut().for_each(|corner| *corner = places[*corner as usize]);
        let points = vertices.iter().map(|&point| points.at(point).clone()).collect();
        Ok(Self { kind, points, vertices: vertices.into_iter().map(SiteId).collect(), faces })
    }

    /// What the points span.
    pub fn kind(&self) -> HullKind {
        self.kind
    }

    /// The number of dimensions that the points span: −1 if there are none, and at most 3.
    pub fn dimension(&self) -> i32 {
        self.kind as i32 - 1
    }

    /// The corners, in increasing order.
    pub fn vertices(&self) -> &[SiteId] {
        &self.vertices
    }

    /// Where each of the [`vertices`](Self::vertices) is, to the nearest floats.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = [f64; 3]> {
        self.points.iter().map(|point| point.each_ref().map(Number::to_f64))
    }

    /// The faces, sorted by their corners.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_, T>> {
        (0..self.faces.ends.len()).map(|index| Face { hull: self, index })
    }

    /// The faces cut into triangles, counter-clockwise from outside. None is flat.
    pub fn triangles(&self) -> impl Iterator<Item = [SiteId; 3]> {
        self.fans().map(|corners| corners.map(|corner| self.vertices[corner as usize]))
    }

    pub(crate) fn fans(&self) -> impl Iterator<Item = [u32; 3]> {
        self.faces().flat_map(Face::fan)
    }

    fn points<const N: usize>(&self, corners: [u32; N]) -> [&[T::Number; 3]; N] {
        corners.map(|corner| &self.points[corner as usize])
    }

    /// The volume, accurate however thin the hull is.
    pub fn volume(&self) -> f64 {
        let solid = self.fans().filter(|corners| !corners.contains(&0));
        let parts = solid
            .map(|[a, b, c]| T::Number::values(Volume, flat(self.points([a, b, c, 0])))[0].abs());
        (parts.fold(Wide::from(0.0), |sum, part| sum + part) / 6.0.into()).to_f64()
    }

    /// The total area of the faces. That of a polygon is counted once.
    pub fn area(&self) -> f64 {
        self.faces().map(Face::area).fold(0.0, |sum, area| sum + area)
    }

    /// Whether `point` is in the hull or on its boundary, exactly. It tests each face.
    pub fn contains(&self, point: impl Coordinates<3, Scalar = T>) -> bool {
        let Ok(point) = &stored(point.coordinates()) else { return false };
        let side =
            |[a, b, c]: [&[T::Number; 3]; 3]| T::Number::sign(Volume, flat([a, b, c, point]));
        let mut planes =
            self.faces().filter_map(|face| face.fan().next()).map(|corners| self.points(corners));
        match (self.kind, &self.points[..]) {
            (HullKind::Polyhedron, _) => planes.all(|plane| side(plane).is_le()),
            (HullKind::Polygon, _) => planes.all(|plane| {
                let (axes, corners) =
                    (projection_axes(plane).unwrap_or([Y, Z]), &self.faces.corners);
                let mut edges = (0..corners.len())
                    .map(|i| self.points([corners[i], corners[(i + 1) % corners.len()]]));
                side(plane).is_eq() && edges.all(|[a, b]| turn([a, b, point], axes).is_ge())
            }),
            (_, [a, b]) => {
                projection_axes([a, b, point]).is_none() && compare(a, point) != compare(b, point)
            }
            (_, ends) => ends.iter().any(|only| compare(only, point).is_eq()),
        }
    }
}

impl<T: Scalar> fmt::Debug for ConvexHull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ConvexHull")
            .field("kind", &self.kind)
            .field("vertices", &self.vertices.len())
            .finish_non_exhaustive()
    }
}

/// A face of a [`ConvexHull`]: a convex polygon.
#[derive(Debug)]
pub struct Face<'a, T: Scalar = f64> {
    hull: &'a ConvexHull<T>,
    index: usize,
}

impl<T: Scalar> Clone for Face<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Scalar> Copy for Face<'_, T> {}

impl<'a, T: Scalar> Face<'a, T> {
    /// The face's position in [`ConvexHull::faces`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The corners' places in [`ConvexHull::vertices`].
    pub(crate) fn places(self) -> &'a [u32] {
        &self.hull.faces.corners[self.hull.faces.range(self.index)]
    }

    pub(crate) fn fan(self) -> impl Iterator<Item = [u32; 3]> + 'a {
        let places = self.places();
        places[1..].windows(2).map(|pair| [places[0], pair[0], pair[1]])
    }

    /// The corners, counter-clockwise from outside and starting at the least.
    pub fn corners(self) -> impl ExactSizeIterator<Item = SiteId> + 'a {
        self.places().iter().map(|&place| self.hull.vertices[place as usize])
    }

    /// The face beyond the edge from each corner to the next. A hull that is a polygon has none.
    pub fn neighbors(self) -> impl ExactSizeIterator<Item = Self> + 'a {
        let neighbors =
            self.hull.faces.neighbors.get(self.hull.faces.range(self.index)).unwrap_or_default();
        neighbors.iter().map(move |&index| Self { index: index as usize, ..self })
    }

    /// Twice the vector area, and its length.
    fn vector_area(self) -> ([Wide; 3], Wide) {
        let parts =
            self.fan().map(|corners| T::Number::values(Normal, flat(self.hull.points(corners))));
        let [x, y, z] = parts
            .fold([Wide::from(0.0); 3], |sum, part| [X, Y, Z].map(|axis| sum[axis] + part[axis]));
        ([x, y, z], (x * x + y * y + z * z).sqrt())
    }

    /// The unit vector that points outwards.
    pub fn normal(self) -> [f64; 3] {
        let (vector, length) = self.vector_area();
        vector.map(|part| (part / length).to_f64())
    }

    /// The area.
    pub fn area(self) -> f64 {
        (self.vector_area().1 * 0.5.into()).to_f64()
    }
}
