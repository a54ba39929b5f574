//! The boundary edges of a cavity, and the fan of triangles that is built on them.
//!
//! A cavity of k triangles has k + 2 boundary edges. Its fan reuses those k triangles and adds the
//! new vertex's two reserved ones. Each edge knows which of them will be its own and which the next
//! edge's, so the edges can be kept, and the fan written, in any order.
//!
//! ```text
//!            apex
//!           /    \          outer triangle, which has `half_edge`
//!        to ------ from
//!    next \  own   /        `triangle` will be from-to-vertex
//!          \      /
//!           vertex
//! ```

use prefetch_index::prefetch_index;

use super::store::{AtomicIndex, Triangle};
use super::{HalfEdge, Mesh};

/// An edge on the boundary of a cavity. If the triangle outside it is in conflict with the new
/// vertex, the cavity expands across it.
#[derive(Clone, Copy)]
pub(crate) struct BoundaryEdge {
    /// The edge's half-edge in the triangle outside the cavity.
    pub(crate) half_edge: HalfEdge,
    /// The vertex that is being inserted.
    pub(crate) vertex: u32,
    /// The triangle of the fan that will be built on this edge, and the next one counter-clockwise.
    triangle: u32,
    next: u32,
}

impl BoundaryEdge {
    pub(crate) const NONE: Self = Self::seed(0, 0);

    /// The start of a walk or of a cavity: it only names a triangle and the vertex to test against
    /// it. It has this type so that a batch can test walks and boundary edges in the same loop.
    #[inline(always)]
    pub(crate) const fn seed(triangle: u32, vertex: u32) -> Self {
        Self { half_edge: HalfEdge::new(triangle, 0), vertex, triangle: 0, next: 0 }
    }

    /// The boundary of a cavity that consists of just this edge's outer triangle.
    #[inline(always)]
    pub(super) fn of_first_triangle(self, triangles: &[Triangle]) -> [Self; 3] {
        let (start, [first, second]) =
            (self.half_edge.triangle(), Mesh::reserved_triangles(self.vertex));
        let twins = &self.outer_triangle(triangles).twins;
        let edge = |i: usize, triangle, next| Self {
            half_edge: HalfEdge(twins[i].get()),
            triangle,
            next,
            ..self
        };
        [edge(0, start, first), edge(1, first, second), edge(2, second, start)]
    }

    #[inline(always)]
    pub(super) fn outer_triangle(self, triangles: &[Triangle]) -> &Triangle {
        &triangles[self.half_edge.triangle() as usize]
    }

    /// Prefetches the outer triangle.
    #[inline(always)]
    pub(super) fn prefetch(self, triangles: &[Triangle]) {
        prefetch_index(triangles, self.half_edge.triangle() as usize);
    }

    /// The corner that the cavity gains if it expands across this edge.
    #[inline(always)]
    pub(super) fn apex(self, triangles: &[Triangle]) -> u32 {
        self.outer_triangle(triangles).corners[self.half_edge.index_after(2)].get()
    }

    /// The two edges that replace this one when the outer triangle joins the cavity. That
    /// triangle's number becomes free for the fan.
    #[inline(always)]
    pub(super) fn expand(self, triangles: &[Triangle]) -> [Self; 2] {
        let half_edge = |steps| {
            HalfEdge(self.outer_triangle(triangles).twins[self.half_edge.index_after(steps)].get())
        };
        let freed = self.half_edge.triangle();
        [
            Self { half_edge: half_edge(1), next: freed, ..self },
            Self { half_edge: half_edge(2), triangle: freed, ..self },
        ]
    }

    /// Writes this edge's part of the fan: most of its own triangle, and the corner and the twin
    /// that the next triangle shares with it.
    #[inline(always)]
    pub(super) fn write_fan_triangle(
        self,
        triangles: &[Triangle],
        outgoing: &[AtomicIndex],
        hint: &mut LocationHint,
    ) {
        let Self { half_edge, vertex, triangle, next } = self;
        let to = self.outer_triangle(triangles).corners[half_edge.index()].get();
        self.outer_triangle(triangles).twins[half_edge.index()].set(HalfEdge::new(triangle, 0).0);
        let here = &triangles[triangle as usize];
        here.corners[1].set(to);
        here.corners[2].set(vertex);
        here.twins[0].set(half_edge.0);
        here.twins[1].set(HalfEdge::new(next, 2).0);
        let after = &triangles[next as usize];
        after.corners[0].set(to);
        after.twins[2].set(HalfEdge::new(triangle, 1).0);
        outgoing[to as usize].set(HalfEdge::new(next, 0).0);
        hint.0 = hint.0.min(u64::from(to.wrapping_sub(vertex)) << 32 | u64::from(triangle));
    }

    /// Gives the new vertex an outgoing half-edge, once its fan is written.
    #[inline(always)]
    pub(super) fn link_vertex(self, outgoing: &[AtomicIndex]) {
        outgoing[self.vertex as usize]
            .set(HalfEdge::new(Mesh::reserved_triangles(self.vertex)[1], 2).0);
    }

    /// Gives the vertex at this edge's end an outgoing half-edge again, when the cavity is
    /// cancelled.
    #[cold]
    #[inline(always)]
    pub(super) fn cancel(self, mesh: &Mesh) {
        mesh.outgoing[mesh.origin(self.half_edge) as usize].set(mesh.twin(self.half_edge).next().0);
    }
}

/// A triangle of a new fan from which to start the walk to the next site. It is the one whose
/// corner comes soonest after the new vertex in the spatial order, so it tends to face that site.
/// The high half holds that distance in the order, and the low half the triangle.
#[derive(Clone, Copy)]
pub(super) struct LocationHint(u64);

impl LocationHint {
    pub(super) const NONE: Self = Self(u64::MAX);

    #[inline(always)]
    pub(super) fn triangle(self) -> u32 {
        self.0 as u32
    }
}
