//! A mesh with a site at each vertex.

use std::sync::OnceLock;

use super::Predicates;
use super::conflict::QueryPoint;
use super::search::NeighborIndexes;
use crate::exact::Scalar;
use crate::mesh::{Cavity, GHOST, Mesh};
use crate::space::Site;

/// The Delaunay triangulation of distinct sites. It is always a full triangulation: cocircular
/// sites are triangulated by the tie rule, and triangles whose circle has no centre are kept.
/// [`dual`](super::dual) tells those apart when the diagram is read.
#[derive(Clone)]
pub(crate) struct Triangulation<T: Scalar> {
    pub(crate) mesh: Mesh,
    /// By vertex. The ghost has a placeholder.
    pub(crate) sites: Vec<Site<T>>,
    /// While all sites are on one line: their vertices, sorted by site.
    pub(super) path: Option<Vec<u32>>,
    /// The number of sites in the mesh.
    pub(crate) len: usize,
    /// Scratch space for insertions.
    pub(super) cavity: Cavity,
    /// Vertices whose sites have been removed.
    pub(super) vacant: Vec<u32>,
    /// The next coarser level of the search hierarchy, built on first use.
    pub(super) above: OnceLock<Box<Level<T>>>,
    /// Search indexes for vertices of high degree, built on first use.
    pub(super) indexes: NeighborIndexes<T>,
}

/// The triangulation of a subset of another triangulation's sites.
#[derive(Clone)]
pub(super) struct Level<T: Scalar> {
    pub(super) sample: Triangulation<T>,
    /// By vertex: the vertex with the same site one level down.
    pub(super) below: Vec<u32>,
}

impl<T: Scalar> Triangulation<T> {
    /// A triangulation that has a vertex for each of `sites` but no triangles yet. The first site
    /// must be the ghost's placeholder.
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
            indexes: NeighborIndexes::default(),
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
    pub(super) fn query_point<'a>(
        &'a self,
        predicates: &'a Predicates<'a, T>,
        point: &'a Site<T>,
    ) -> QueryPoint<'a, T> {
        QueryPoint { predicates, mesh: &self.mesh, sites: &self.sites, point }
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
