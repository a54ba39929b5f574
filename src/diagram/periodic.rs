//! Reading the diagram of a periodic space, whose mesh holds a [`halo`](super::halo) of copies round the sites.
//!
//! The vertex of a site itself is its *canonical vertex*, and the mesh round it is that of the periodic
//! diagram. Each edge, triangle and Voronoi vertex is listed once, as the copy whose least site is
//! canonical. In a space without a period, every vertex is canonical.
//!
//! ```text
//!      c' | a  b  c | a''
//!    halo |  period | halo
//! ```

use super::Voronoi;
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge};
use crate::shape::vector::minus;
use crate::space::Space;

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    #[inline(always)]
    pub(crate) fn is_periodic(&self) -> bool {
        !matches!(self.halo.periods, [None, None])
    }

    /// The canonical vertex of the site at `vertex`, which is not the ghost.
    #[inline]
    pub(crate) fn canonical(&self, vertex: u32) -> u32 {
        if self.halo.has(vertex) { self.vertex_of[self.owner(vertex).index()] } else { vertex }
    }

    /// Whether the edge, triangle or Voronoi vertex with these corners is the copy that is listed.
    #[inline(always)]
    pub(super) fn is_listed(&self, corners: impl IntoIterator<Item = u32>) -> bool {
        !self.is_periodic()
            || corners
                .into_iter()
                .min_by_key(|&vertex| self.triangulation.site(vertex))
                .is_some_and(|least| self.canonical(least) == least)
    }

    /// Whether `half_edge`, which has no ghost, joins two different sites and is the copy that is
    /// listed.
    #[inline(always)]
    pub(crate) fn is_listed_edge(&self, half_edge: HalfEdge) -> bool {
        let mesh = &self.triangulation.mesh;
        !self.is_periodic()
            || (self.is_listed([mesh.origin(half_edge), mesh.target(half_edge)])
                && !self.joins_own_copy(half_edge))
    }

    /// Whether `half_edge`, which has no ghost, joins a site to a copy of itself.
    #[inline]
    pub(super) fn joins_own_copy(&self, half_edge: HalfEdge) -> bool {
        self.canonical(self.triangulation.mesh.origin(half_edge))
            == self.canonical(self.triangulation.mesh.target(half_edge))
    }

    /// The copy of `half_edge`, which has no ghost, that starts at a canonical vertex.
    pub(super) fn canonical_half_edge(&self, half_edge: HalfEdge) -> Option<HalfEdge> {
        let mesh = &self.triangulation.mesh;
        let step = |half_edge: HalfEdge| {
            minus(
                self.triangulation.site(mesh.target(half_edge)).to_f64(),
                self.triangulation.site(mesh.origin(half_edge)).to_f64(),
            )
        };
        mesh.outgoing_edges(self.canonical(mesh.origin(half_edge)))
            .find(|&other| mesh.target(other) != GHOST && step(other) == step(half_edge))
    }

    /// The copy of `half_edge`, which has no ghost, that is listed, in either direction.
    pub(super) fn listed_edge(&self, half_edge: HalfEdge) -> HalfEdge {
        let mesh = &self.triangulation.mesh;
        if self.is_listed([mesh.origin(half_edge), mesh.target(half_edge)]) {
            return half_edge;
        }
        let from_least = [half_edge, mesh.twin(half_edge)]
            .into_iter()
            .min_by_key(|&half_edge| self.triangulation.site(mesh.origin(half_edge)));
        from_least.and_then(|half_edge| self.canonical_half_edge(half_edge)).unwrap_or(half_edge)
    }
}
