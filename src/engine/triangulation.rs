//! A mesh with a site at each vertex.

use std::sync::OnceLock;

use super::Predicates;
use super::hubs::Hubs;
use super::probe::Probe;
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
    pub(crate) len: usize,
    pub(super) cavity: Cavity,
    /// Vertices whose sites have been removed.
    pub(super) vacant: Vec<u32>,
    /// A sample to start searches from, built on first use.
    pub(super) above: OnceLock<Box<Level<T>>>,
    pub(super) hubs: Hubs<T>,
}

/// The triangulation of some of another's sites.
#[derive(Clone)]
pub(super) struct Level<T: Scalar> {
    pub(super) sample: Triangulation<T>,
    /// By vertex: the vertex with the same site one level down.
    pub(super) below: Vec<u32>,
}

impl<T: Scalar> Triangulation<T> {
    /// Has a vertex for each of `sites`, the ghost's placeholder first, but none is in the mesh yet.
    pub(super) fn unlinked(sites: Vec<Site<T>>) -> Self {
        let mesh = Mesh::new(sites.len());
        Self::with_mesh(sites, mesh)
    }

    /// The same with any mesh. The caller sets `path` and `len` to fit.
    pub(super) fn with_mesh(sites: Vec<Site<T>>, mesh: Mesh) -> Self {
        Self {
            mesh,
            sites,
            path: Some(Vec::new()),
            len: 0,
            cavity: Cavity::default(),
            vacant: Vec::new(),
            above: OnceLock::new(),
            hubs: Hubs::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn site(&self, vertex: u32) -> &Site<T> {
        &self.sites[vertex as usize]
    }

    /// By vertex, with a placeholder for the ghost.
    #[inline(always)]
    pub(crate) fn sites(&self) -> &[Site<T>] {
        &self.sites
    }

    #[inline(always)]
    pub(super) fn probe<'a>(
        &'a self,
        predicates: &'a Predicates<'a, T>,
        point: &'a Site<T>,
    ) -> Probe<'a, T> {
        Probe { predicates, mesh: &self.mesh, sites: &self.sites, point }
    }

    /// The vertex of some site, if there is any.
    pub(super) fn any_vertex(&self) -> Option<u32> {
        match &self.path {
            Some(path) => path.first().copied(),
            None => self
                .mesh
                .neighbors(GHOST)
                .next()
                .or_else(|| Some(self.mesh.corners(self.mesh.triangles().next()?)[0])),
        }
    }

    /// The sites of a triangle that is in use, unless a corner is the ghost.
    #[inline(always)]
    pub(crate) fn triangle(&self, triangle: u32) -> Option<[&Site<T>; 3]> {
        let [a, b, c] = self.mesh.corners(triangle);
        (a != GHOST && b != GHOST && c != GHOST).then(|| [self.site(a), self.site(b), self.site(c)])
    }
}
