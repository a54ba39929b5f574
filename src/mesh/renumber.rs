//! Renumbering the vertices of a mesh, to leave gaps for those of the last round of insertion.

use super::{HalfEdge, Mesh};
use crate::support::threads;

impl Mesh {
    /// A copy with the capacity for `vertices` vertices, in which vertex `i` has become `names[i]`.
    pub(crate) fn with_vertices_renumbered(&self, names: &[u32], vertices: usize) -> Self {
        let copy = Self::new(vertices);
        let name = |vertex: u32| names[vertex as usize];
        let place = |triangle: u32| Self::reserved_triangles(name(triangle / 2))[0] + triangle % 2;
        let moved =
            |half_edge: HalfEdge| HalfEdge::new(place(half_edge.triangle()), half_edge.index());
        threads::for_each(names.len(), |vertex| {
            if let Some(&ahead) = names.get(vertex + 16) {
                copy.prefetch(ahead);
            }
            for triangle in Self::reserved_triangles(vertex as u32) {
                if self.is_used(triangle) {
                    let ([a, b, c], [ab, bc, ca]) = (self.corners(triangle), self.twins(triangle));
                    copy.triangles[place(triangle) as usize]
                        .set([name(a), name(b), name(c)], [moved(ab), moved(bc), moved(ca)]);
                }
            }
            if let Some(half_edge) = self.outgoing_edge(vertex as u32) {
                copy.outgoing[names[vertex] as usize].set(moved(half_edge).0);
            }
        });
        copy
    }
}
