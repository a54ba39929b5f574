//! The border between two cells.

use super::cell::view;
use super::{Vertex, Voronoi};
use crate::exact::Scalar;
use crate::ids::{EdgeId, SiteId};
use crate::mesh::Side;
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
    pub(super) side: Side,
}

view!(Edge, side);

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    /// Each edge once. None has zero length.
    pub fn edges(&self) -> impl Iterator<Item = Edge<'_, S, T>> {
        self.core
            .mesh
            .edges()
            .filter(|&side| self.is_edge(side) && self.is_shown_side(side))
            .map(|side| Edge { diagram: self, side })
    }

    /// The edge with this id, if there is one.
    pub fn edge(&self, EdgeId(side): EdgeId) -> Option<Edge<'_, S, T>> {
        (self.core.mesh.has(side) && self.is_edge(side)).then_some(Edge { diagram: self, side })
    }
}

impl<'a, S: Space<T> + ?Sized, T: Scalar> Edge<'a, S, T> {
    /// The id, which is the same for both directions.
    pub fn id(self) -> EdgeId {
        let side = self.diagram.shown_side(self.side);
        EdgeId(side.min(self.diagram.core.mesh.twin(side)))
    }

    /// The same edge in the other direction.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { side: self.diagram.core.mesh.twin(self.side), ..self }
    }

    /// The site on the left, and the site on the right.
    pub fn sites(self) -> [SiteId; 2] {
        let mesh = &self.diagram.core.mesh;
        [mesh.origin(self.side), mesh.target(self.side)].map(|vertex| self.diagram.owner(vertex))
    }

    /// The vertices that the edge runs from and to; `None` where it runs to infinity.
    pub fn vertices(self) -> [Option<Vertex<'a, S, T>>; 2] {
        [self.reversed().side, self.side].map(|side| self.diagram.vertex_at(side.triangle()))
    }

    /// The edge's shape in the picture, with ideal end points where the space has them.
    pub fn curve(self) -> Curve {
        let diagram = self.diagram;
        let ends =
            [self.reversed().side, self.side].map(|side| diagram.shared_center(side.triangle()));
        diagram.wrapped_curve(diagram.curve(self.side, ends))
    }
}
