//! Periodic spaces, which wrap round along x. The mesh holds three copies of each site, a period
//! apart.
//!
//! The middle copy is the site's *canonical vertex*, and the mesh round it is that of the periodic
//! diagram. Each edge, triangle and Voronoi vertex is listed once, as the copy whose least site is
//! canonical. In a space without a period, every vertex is canonical.
//!
//! ```text
//!   a'   b' | a    b | a''  b''
//!    copies | period |  copies
//! ```

use super::Voronoi;
use crate::error::Error;
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge};
use crate::point::check_count;
use crate::shape::vector::{minus, wrap};
use crate::shape::{Curve, Point};
use crate::space::{Site, Space};

/// How far along x the copies of a site are.
pub(super) fn copy_shifts<T: Scalar>(space: &dyn Space<T>) -> impl Iterator<Item = f64> {
    space.period().into_iter().flat_map(|period| [-period, period])
}

/// Appends all the sites once more for each shift.
pub(super) fn add_copies<T: Scalar>(
    space: &dyn Space<T>,
    sites: &mut Vec<Site<T>>,
) -> Result<(), Error> {
    let count = sites.len();
    for shift in copy_shifts(space) {
        check_count(sites.len() + count)?;
        sites.extend((0..count).map(|input| sites[input].shifted(shift)).collect::<Vec<_>>());
    }
    Ok(())
}

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    /// The canonical vertex of the site at `vertex`, which is not the ghost.
    #[inline]
    pub(crate) fn canonical(&self, vertex: u32) -> u32 {
        if self.period.is_some() { self.vertex_of[self.owner(vertex).index()] } else { vertex }
    }

    /// Whether the edge, triangle or Voronoi vertex with these corners is the copy that is listed.
    #[inline]
    pub(super) fn is_listed(&self, corners: impl IntoIterator<Item = u32>) -> bool {
        self.period.is_none()
            || corners
                .into_iter()
                .min_by_key(|&vertex| self.triangulation.site(vertex))
                .is_some_and(|least| self.canonical(least) == least)
    }

    /// Whether `half_edge`, which has no ghost, joins two different sites and is the copy that is
    /// listed.
    #[inline]
    pub(super) fn is_listed_edge(&self, half_edge: HalfEdge) -> bool {
        let ends =
            [self.triangulation.mesh.origin(half_edge), self.triangulation.mesh.target(half_edge)];
        self.is_listed(ends) && !self.joins_own_copy(half_edge)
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

    pub(super) fn wrapped_point(&self, picture: Point) -> Point {
        self.period.map_or(picture, |period| [wrap(picture[0], 0.0, period), picture[1]])
    }

    pub(super) fn wrapped_curve(&self, curve: Curve) -> Curve {
        match self.period {
            Some(period) => curve.wrapped(0.0, period),
            None => curve,
        }
    }
}
