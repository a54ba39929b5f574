//! Which triangles of a triangulation are vertices of its Voronoi diagram, and which of its edges
//! are dual to Voronoi edges.

use super::Triangulation;
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge, NONE, Role};
use crate::shape::Point;
use crate::space::{Space, center_of};

impl<T: Scalar> Triangulation<T> {
    #[inline]
    pub(crate) fn role(&self, space: &(impl Space<T> + ?Sized), triangle: u32) -> Role {
        let [a, b, c] = self.mesh.corners(triangle);
        if a == NONE || a == GHOST || b == GHOST || c == GHOST {
            return Role::OUTER;
        }
        space
            .open_sides([self.site(a), self.site(b), self.site(c)])
            .map_or(Role::VERTEX, Role::open)
    }

    /// Whether the ends of `half_edge` are neighbours, if only across an edge of no length.
    #[inline(always)]
    pub(crate) fn joins_sites(&self, half_edge: HalfEdge, role: impl Fn(u32) -> Role) -> bool {
        let mesh = &self.mesh;
        role(half_edge.triangle()) == Role::VERTEX
            || (mesh.origin(half_edge) != GHOST
                && mesh.target(half_edge) != GHOST
                && !Role::drop_edge([half_edge, mesh.twin(half_edge)], role))
    }

    /// The centre, in the model, of a triangle that is in use and has no ghost.
    #[inline(always)]
    pub(crate) fn center(&self, space: &(impl Space<T> + ?Sized), triangle: u32) -> Point {
        let [a, b, c] = self.mesh.corners(triangle);
        center_of(space, [self.site(a), self.site(b), self.site(c)])
    }
}
