//! A mesh with a site at each vertex.

use crate::exact::Scalar;
use crate::mesh::{Cavity, GHOST, Mesh};
use crate::space::Site;

/// The Delaunay triangulation of distinct sites, with ties broken and circles without a centre
/// included.
#[derive(Clone)]
pub(crate) struct Triangulation<T: Scalar> {
    pub(crate) mesh: Mesh,
    /// By vertex. The ghost has a placeholder.
    pub(crate) sites: Vec<Site<T>>,
    /// While all sites are on one line: their vertices, sorted by site.
    pub(super) path: Option<Vec<u32>>,
    /// The number of sites in the mesh.
    pub(super) len: usize,
    pub(super) cavity: Cavity,
}

impl<T: Scalar> Triangulation<T> {
    /// Has a vertex for each of `sites`, the ghost's placeholder first, but none is in the mesh yet.
    pub(super) fn unlinked(sites: Vec<Site<T>>) -> Self {
        let mesh = Mesh::new(sites.len());
        Self { mesh, sites, path: Some(Vec::new()), len: 0, cavity: Cavity::default() }
    }

    #[inline(always)]
    pub(crate) fn site(&self, vertex: u32) -> &Site<T> {
        &self.sites[vertex as usize]
    }

    /// The sites of a triangle that is in use, unless a corner is the ghost.
    #[inline(always)]
    pub(crate) fn triangle(&self, triangle: u32) -> Option<[&Site<T>; 3]> {
        let [a, b, c] = self.mesh.corners(triangle);
        (a != GHOST && b != GHOST && c != GHOST).then(|| [self.site(a), self.site(b), self.site(c)])
    }
}
