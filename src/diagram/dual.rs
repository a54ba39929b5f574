//! The duality between the mesh and the diagram.
//!
//! ```text
//!              apex
//!             /    \
//!            /  to  \          `to` and `from` are the centres of the two
//!      origin---^--->target    triangles. The Voronoi edge runs from one to
//!            \ from /          the other, and has the cell of the half-edge's
//!             \    /           origin on its left.
//! ```

use super::Voronoi;
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge, Role};
use crate::shape::{Curve, Point};
use crate::space::{Space, bisector_between};

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    #[inline]
    pub(crate) fn role(&self, triangle: u32) -> Role {
        self.triangulation.role(&self.space, triangle)
    }

    /// Whether the two triangles at `half_edge` have the same centre, so that its dual edge has no
    /// length.
    pub(super) fn is_diagonal(&self, half_edge: HalfEdge) -> bool {
        let (mesh, twin) = (&self.triangulation.mesh, self.triangulation.mesh.twin(half_edge));
        let half_edge = half_edge.min(twin);
        let corners = [
            mesh.target(half_edge),
            mesh.apex(half_edge),
            mesh.origin(half_edge),
            mesh.apex(mesh.twin(half_edge)),
        ];
        !corners.contains(&GHOST)
            && corners[1] != corners[3]
            && self.space.same_center(corners.map(|vertex| self.triangulation.site(vertex)))
            && [half_edge, mesh.twin(half_edge)]
                .iter()
                .all(|half_edge| self.role(half_edge.triangle()) == Role::VERTEX)
    }

    /// Whether `half_edge` is dual to an edge of the diagram.
    pub(super) fn is_edge(&self, half_edge: HalfEdge) -> bool {
        self.triangulation.joins_sites(half_edge, |triangle| self.role(triangle))
            && !self.joins_own_copy(half_edge)
            && !self.is_diagonal(half_edge)
    }

    /// The centre, in the model, of a triangle that is in use and has no ghost.
    #[inline(always)]
    pub(super) fn center(&self, triangle: u32) -> Point {
        self.triangulation.center(&self.space, triangle)
    }

    /// The edge dual to `half_edge`. `ends` are the centres of its twin's triangle and of its own.
    #[inline(never)]
    pub(super) fn curve(&self, half_edge: HalfEdge, ends: [Option<Point>; 2]) -> Curve {
        let mesh = &self.triangulation.mesh;
        bisector_between(
            &self.space,
            [mesh.origin(half_edge), mesh.target(half_edge)]
                .map(|vertex| self.triangulation.site(vertex)),
            ends,
        )
    }
}
