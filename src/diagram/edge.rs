//! The border between two cells.

use super::cell::view;
use super::{Vertex, Voronoi};
use crate::exact::Scalar;
use crate::ids::{EdgeId, SiteId};
use crate::mesh::HalfEdge;
use crate::shape::Curve;
use crate::space::Space;

/// The border between two cells, in one direction.
///
/// ```
/// use equidist::{CurveKind, Euclidean, Voronoi};
///
/// let diagram = Voronoi::new(Euclidean, [[0, 0], [4, 0], [0, 4]])?;
/// assert!(diagram.edges().all(|edge| edge.curve().kind() == CurveKind::Ray));
/// # Ok::<(), equidist::Error>(())
/// ```
pub struct Edge<'a, S: ?Sized, T: Scalar = f64> {
    pub(super) diagram: &'a Voronoi<S, T>,
    pub(super) half_edge: HalfEdge,
}

view!(Edge, half_edge);

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    /// Each edge once. None has zero length.
    pub fn edges(&self) -> impl Iterator<Item = Edge<'_, S, T>> {
        self.triangulation
            .mesh
            .edges()
            .filter(|&half_edge| self.is_edge(half_edge) && self.is_listed_edge(half_edge))
            .map(|half_edge| Edge { diagram: self, half_edge })
    }

    /// The edge with this id, if there is one.
    pub fn edge(&self, EdgeId(half_edge): EdgeId) -> Option<Edge<'_, S, T>> {
        (self.triangulation.mesh.has(half_edge) && self.is_edge(half_edge))
            .then_some(Edge { diagram: self, half_edge })
    }
}

impl<'a, S: Space<T> + ?Sized, T: Scalar> Edge<'a, S, T> {
    /// The id, which is the same for both directions.
    pub fn id(self) -> EdgeId {
        let half_edge = self.diagram.listed_edge(self.half_edge);
        EdgeId(half_edge.min(self.diagram.triangulation.mesh.twin(half_edge)))
    }

    /// The same edge in the other direction.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { half_edge: self.diagram.triangulation.mesh.twin(self.half_edge), ..self }
    }

    /// The site on the left, and the site on the right.
    pub fn sites(self) -> [SiteId; 2] {
        let mesh = &self.diagram.triangulation.mesh;
        [mesh.origin(self.half_edge), mesh.target(self.half_edge)]
            .map(|vertex| self.diagram.owner(vertex))
    }

    /// The vertices that the edge runs from and to; `None` where it runs to infinity.
    pub fn vertices(self) -> [Option<Vertex<'a, S, T>>; 2] {
        [self.reversed().half_edge, self.half_edge]
            .map(|half_edge| self.diagram.vertex_at(half_edge.triangle()))
    }

    /// The edge's shape in the picture, with ideal end points where the space has them.
    pub fn curve(self) -> Curve {
        let diagram = self.diagram;
        let ends = [self.reversed().half_edge, self.half_edge]
            .map(|half_edge| diagram.shared_center(half_edge.triangle()));
        diagram.curve(self.half_edge, ends).wrapped_round(diagram.halo.periods)
    }
}
