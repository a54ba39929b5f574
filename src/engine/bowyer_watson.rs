//! The insertion of one site, by Bowyer and Watson's algorithm (Iri and Sugihara's step 2).
//!
//! A triangle is *in conflict* with a point that lies inside its circumcircle. The triangles in
//! conflict form the *conflict region*, or *cavity*. It is replaced by a fan of triangles round the
//! new site `p`:
//!
//! ```text
//!   a-------d        a-------d        a-------d
//!   | \     |        |       |        | \   / |
//!   |   \ p |   ->   |     p |   ->   |   p   |
//!   |     \ |        |       |        | /   \ |
//!   b-------c        b-------c        b-------c
//!   1. locate        2. grow          3. retriangulate
//! ```
//!
//! The three steps are here twice. [`Triangulation::insert_vertex`] serves edits and the log-step
//! order, and is the one to read. [`QueryPoint::insert_within`] serves bulk insertion, for which
//! [`parallel`](super::parallel) schedules it, and also has a batched form of it.

use super::conflict::QueryPoint;
use super::{Predicates, Triangulation};
use crate::exact::Scalar;
use crate::mesh::{BoundaryEdge, Cavity, GHOST, HalfEdge, Partition};

impl<T: Scalar> Triangulation<T> {
    /// Inserts `vertex`, which has its site but no triangles yet. The sites that are in the mesh
    /// must not all be collinear. The search starts at the vertex `near`.
    ///
    /// If another vertex has the same site, the mesh is left as it is, and that vertex is returned.
    /// The number of triangles that are visited is added to `work`.
    #[inline]
    pub(super) fn insert_vertex(
        &mut self,
        predicates: &Predicates<'_, T>,
        vertex: u32,
        near: u32,
        work: &mut usize,
    ) -> Option<u32> {
        let Self { mesh, sites, cavity, .. } = self;
        let query = QueryPoint { predicates, mesh, sites, point: &sites[vertex as usize] };
        let is_repeat = |&corner: &u32| corner != GHOST && sites[corner as usize] == *query.point;

        // 1. Locate: walk from `near` to a first triangle in conflict.
        let start = mesh.outgoing_edge(near).map(HalfEdge::triangle);
        let start = start.or_else(|| mesh.triangles().next()).unwrap_or_default();
        let (end, steps) = query.counted_walk(start);
        let first = match end {
            Ok(first) => first,
            // A walk fails at a repeated site, or because the space's answers make no sense.
            Err(stop) => match mesh.corners(stop).into_iter().find(is_repeat) {
                Some(repeated) => return Some(repeated),
                None => query.locate_by_distance(stop),
            },
        };

        // 2. Grow the conflict region. The cavity's guard keeps it a disk, whatever the answers are.
        let first = BoundaryEdge::seed(first, vertex);
        cavity.grow(mesh, first, Partition::ALL, |corners, _| query.conflicts(corners));
        *work += steps + cavity.corners(mesh).len();
        if let Some(repeated) = cavity.corners(mesh).find(is_repeat) {
            cavity.cancel(mesh);
            return Some(repeated);
        }

        // 3. Retriangulate: join the new vertex to each edge of the cavity's boundary.
        cavity.retriangulate(mesh);
        None
    }
}

impl<T: Scalar> QueryPoint<'_, T> {
    /// The same three steps for bulk insertion, where the point, which is the site of `vertex`, is
    /// known to be no repeat. The walk begins at the triangle `start`.
    ///
    /// Returns one of the new triangles, or `None`, with nothing changed, if a step would leave the
    /// `partition`.
    #[inline(always)]
    pub(super) fn insert_within(
        &self,
        partition: Partition,
        vertex: u32,
        start: u32,
        cavity: &mut Cavity,
    ) -> Option<u32> {
        let first = match self.walk(start, partition) {
            Ok(first) => first,
            Err(stop) if partition == Partition::ALL => self.locate_by_distance(stop),
            Err(_) => return None,
        };
        let is_grown = cavity.grow(
            self.mesh,
            BoundaryEdge::seed(first, vertex),
            partition,
            #[inline(always)]
            |corners, _| self.conflicts(corners),
        );
        if is_grown { Some(cavity.retriangulate(self.mesh)) } else { None }
    }
}
