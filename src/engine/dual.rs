//! Which triangles of a triangulation are vertices of its Voronoi diagram, and which of its edges
//! are dual to Voronoi edges.

use super::Triangulation;
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge, Role};
use crate::shape::Point;
use crate::space::{Space, center_of};

impl<T: Scalar> Triangulation<T> {
    #[inline]
    pub(crate) fn role(&self, space: &(impl Space<T> + ?Sized), triangle: u32) -> Role {
        let sites = self.mesh.is_used(triangle).then(|| self.triangle(triangle)).flatten();
        match sites.map(|sites| space.open_sides(sites)) {
            None => Role::OUTER,
            Some(None) => Role::VERTEX,
            Some(Some(sides)) => Role::open(sides),
        }
    }

    /// Whether the ends of `half_edge` are neighbours, if only across an edge of no length.
    #[inline]
    pub(crate) fn joins_sites(&self, half_edge: HalfEdge, role: impl Fn(u32) -> Role) -> bool {
        let twins = [half_edge, self.mesh.twin(half_edge)];
        twins.iter().all(|&half_edge| self.mesh.origin(half_edge) != GHOST)
            && !Role::drop_edge(twins, role)
    }

    /// The centre, in the model, of a triangle that is in use and has no ghost.
    #[inline(always)]
    pub(crate) fn center(&self, space: &(impl Space<T> + ?Sized), triangle: u32) -> Point {
        let [a, b, c] = self.mesh.corners(triangle);
        center_of(space, [self.site(a), self.site(b), self.site(c)])
    }
}
