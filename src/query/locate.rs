//! Point location: the triangle, the edge or the site that a point is on.

use std::collections::HashSet;

use crate::diagram::{Erased, Voronoi};
use crate::engine::{Place, Predicates, Sorted};
use crate::error::Error;
use crate::exact::Scalar;
use crate::ids::{SiteId, TriangleId};
use crate::mesh::{GHOST, HalfEdge, NONE, Role};
use crate::point::Coordinates;
use crate::space::{Site, Space, Surface, admit_all, is_between};
use crate::support::bits::IndexHasher;
use crate::support::progress::{Step, checkpoint};
use crate::support::threads;

/// Where a point is among the Delaunay triangles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Location {
    /// In no triangle and on no edge. In the plane, that is outside the convex hull.
    Outside,
    /// Inside this triangle.
    Triangle(TriangleId),
    /// On a Delaunay edge, between its ends.
    #[non_exhaustive]
    Edge {
        /// The ends, the lesser id first.
        sites: [SiteId; 2],
        /// A triangle at the edge, if it is in any.
        triangle: Option<TriangleId>,
    },
    /// On a site.
    #[non_exhaustive]
    Site {
        /// The first site at that place.
        site: SiteId,
        /// A triangle at the site, if it is in any.
        triangle: Option<TriangleId>,
    },
}

impl Location {
    /// A triangle that has the point inside or on its border, if there is one.
    pub fn triangle(self) -> Option<TriangleId> {
        match self {
            Self::Outside => None,
            Self::Triangle(triangle) => Some(triangle),
            Self::Edge { triangle, .. } | Self::Site { triangle, .. } => triangle,
        }
    }
}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    /// Where `point` is among the Delaunay triangles, whose sides are the space's geodesics.
    ///
    /// The answer is as exact as the space. It takes logarithmic expected time, after the first query has built an index.
    ///
    /// ```
    /// use equidist::{Euclidean, Location, Voronoi};
    ///
    /// let diagram = Voronoi::new(Euclidean, [[0, 0], [4, 0], [0, 4]])?;
    /// assert_eq!(diagram.locate([1, 1])?, Location::Triangle(0.into()));
    /// assert!(matches!(diagram.locate([2, 2])?, Location::Edge { .. }));
    /// assert_eq!(diagram.locate([3, 2])?, Location::Outside);
    /// # Ok::<(), equidist::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the point is not finite or not in the space's domain.
    #[doc(alias("find_simplex", "point_location"))]
    pub fn locate(&self, point: impl Coordinates<Scalar = T>) -> Result<Location, Error> {
        Ok(Locator::new(self.erased()).location(&self.space.site(point)?))
    }

    /// [`locate`](Self::locate) for each of many points, many times faster and on all threads.
    ///
    /// # Errors
    ///
    /// If a point is not finite or not in the space's domain. The error has its position.
    pub fn locate_each<P: Coordinates<Scalar = T>>(
        &self,
        points: impl IntoIterator<Item = P>,
    ) -> Result<Vec<Location>, Error> {
        let points = admit_all(&self.space, points)?;
        Ok(Locator::each(self.erased(), points, Location::Outside, |locator, point| {
            locator.location(point)
        }))
    }
}

/// Locates one point after another. Each search starts where the last one ended.
pub(super) struct Locator<'a, T: Scalar> {
    pub(super) diagram: &'a Erased<'a, T>,
    pub(super) predicates: Predicates<'a, T>,
    pub(super) surface: Option<Surface>,
    /// A triangle, or [`NONE`].
    pub(super) hint: u32,
    /// Scratch space for a search among the triangles in conflict, and for weights.
    pub(super) pending: Vec<HalfEdge>,
    seen: HashSet<u32, IndexHasher>,
    pub(super) weights: Vec<(u32, f64)>,
}

impl<'a, T: Scalar> Locator<'a, T> {
    pub(super) fn new(diagram: &'a Erased<'a, T>) -> Self {
        let (pending, seen, weights) = Default::default();
        Self {
            diagram,
            predicates: Predicates::new(&diagram.space),
            surface: diagram.space.surface(),
            hint: NONE,
            pending,
            seen,
            weights,
        }
    }

    /// The `answer` for each point. They are taken in spatial order, in blocks that do not depend on the number of threads.
    pub(super) fn each<A: Copy + Send + Sync>(
        diagram: &'a Erased<'a, T>,
        points: Vec<Site<T>>,
        blank: A,
        answer: impl Fn(&mut Self, &Site<T>) -> A + Sync,
    ) -> Vec<A> {
        let mut answers = threads::generate(points.len(), |_| blank);
        let _counting = Step::Queries.begin(points.len());
        let Sorted { sites: points, inputs: order, repeats } = Sorted::new(points);
        let blocks = threads::blocks(order.len() - 1, |block| {
            Step::Queries.advance(block.len());
            let mut locator = Self::new(diagram);
            points[1..][block]
                .iter()
                .inspect(|_| checkpoint())
                .map(|point| answer(&mut locator, point))
                .collect::<Vec<_>>()
        });
        order[1..]
            .iter()
            .zip(blocks.into_iter().flatten())
            .for_each(|(&point, answer)| answers[point as usize] = answer);
        repeats.into_iter().for_each(|(point, place)| {
            answers[point as usize] = answers[order[place as usize] as usize]
        });
        answers
    }

    fn location(&mut self, point: &Site<T>) -> Location {
        let (diagram, mesh) = (self.diagram, &self.diagram.triangulation.mesh);
        let id = |half_edge: HalfEdge| diagram.triangle_id(half_edge.triangle());
        match self.place(point) {
            Place::Outside => Location::Outside,
            Place::Triangle(triangle) => {
                diagram.triangle_id(triangle).map_or(Location::Outside, Location::Triangle)
            }
            Place::Edge(half_edge) => {
                let [a, b] = [mesh.origin(half_edge), mesh.target(half_edge)]
                    .map(|vertex| diagram.owner(vertex));
                Location::Edge {
                    sites: [a.min(b), a.max(b)],
                    triangle: id(half_edge).or_else(|| id(mesh.twin(half_edge))),
                }
            }
            Place::Vertex(vertex) => Location::Site {
                site: diagram.owner(vertex),
                triangle: mesh.outgoing_edges(vertex).find_map(id),
            },
        }
    }

    #[inline(always)]
    pub(super) fn place(&mut self, point: &Site<T>) -> Place {
        if self.surface == Some(Surface::Plane) {
            return self.diagram.triangulation.place_in_plane(
                &self.predicates,
                point,
                &mut self.hint,
            );
        }
        self.search_conflicts(point).unwrap_or_else(|| {
            let nearest = self.diagram.nearest_vertex(point, None);
            nearest
                .filter(|&vertex| self.diagram.site_at(vertex) == point)
                .map_or(Place::Outside, Place::Vertex)
        })
    }

    /// Geodesic triangles need not fill a convex region, so a walk could leave them too early. But balls are convex, so
    /// a triangle that holds the point is in conflict with it.
    #[inline(never)]
    fn search_conflicts(&mut self, point: &Site<T>) -> Option<Place> {
        let triangulation = &self.diagram.triangulation;
        self.hint = triangulation.first_conflict(&self.predicates, point, self.hint)?;
        if let Some(place) = self.place_at(self.hint, point) {
            return Some(place);
        }
        self.seen.clear();
        self.seen.shrink_to(100);
        self.seen.insert(self.hint);
        self.pending.clear();
        self.pending.extend(triangulation.mesh.twins(self.hint));
        while let Some(triangle) = self.pending.pop().map(HalfEdge::triangle) {
            if self.seen.insert(triangle)
                && triangulation.is_in_conflict(&self.predicates, triangle, point)
            {
                if let Some(place) = self.place_at(triangle, point) {
                    return Some(place);
                }
                self.pending.extend(triangulation.mesh.twins(triangle));
            }
        }
        None
    }

    /// The place of the point, if it is in this triangle of the mesh or on one of its edges.
    fn place_at(&self, triangle: u32, point: &Site<T>) -> Option<Place> {
        let (diagram, Voronoi { space, triangulation, .. }) = (self.diagram, self.diagram);
        let mesh = &triangulation.mesh;
        if let Some(corner) = mesh
            .corners(triangle)
            .into_iter()
            .find(|&corner| corner != GHOST && diagram.site_at(corner) == point)
        {
            return Some(Place::Vertex(corner));
        }
        // The triangles of a divergence are straight by its orientation.
        let turn = |corners: [&Site<T>; 3]| {
            if space.is_metric() { space.turn(corners) } else { space.orientation(corners) }
        };
        let proper = triangulation
            .triangle(triangle)
            .filter(|&corners| diagram.role(triangle) == Role::VERTEX && turn(corners).is_gt());
        if let Some([a, b, c]) = proper {
            let turns = [turn([a, b, point]), turn([b, c, point]), turn([c, a, point])];
            return turns
                .iter()
                .all(|turn| turn.is_ge())
                .then(|| triangulation.place_in(triangle, turns));
        }
        let is_between = |[a, b]: [&Site<T>; 2], point: &Site<T>| {
            turn([a, b, point]).is_eq() && is_between(space, [a, b], point)
        };
        // Among sites on a great circle, edges run along one another. Only those that pass no site count.
        let holds_point = |&half_edge: &HalfEdge| {
            let ends =
                [mesh.origin(half_edge), mesh.target(half_edge)].map(|end| diagram.site_at(end));
            let passes = |apex: u32| apex != GHOST && is_between(ends, diagram.site_at(apex));
            triangulation.joins_sites(half_edge, |triangle| diagram.role(triangle))
                && is_between(ends, point)
                && !passes(mesh.apex(half_edge))
                && !passes(mesh.apex(mesh.twin(half_edge)))
        };
        HalfEdge::all(triangle)
            .into_iter()
            .find(holds_point)
            .map(|half_edge| Place::Edge(half_edge.min(mesh.twin(half_edge))))
    }
}
