//! The cavity of an insertion: the guarded conflict region of Bowyer and Watson's algorithm.
//!
//! The cavity is the dual of Iri and Sugihara's tree T. Their properties (11) and (12), and Yamada
//! and Sugihara's `next2`, come to one rule, the *guard*: a triangle joins only across a boundary
//! edge of the cavity, and only if its third corner is not yet on the cavity.
//!
//! ```text
//!       d          The cavity is a-b-c, and a-c-d is in conflict.
//!      / \         If d is not on the cavity, the triangle joins, and the
//!     a---c        boundary edge a-c gives way to a-d and d-c. If d is on
//!      \ /         it, joining would enclose a vertex or pinch the cavity,
//!       b          so the triangle stays.
//! ```
//!
//! The cavity is therefore always a disk with every corner on its boundary. Filling it with a fan
//! loses no vertex and doubles no edge. With exact answers the guard never has to refuse.

use super::boundary_edge::{BoundaryEdge, LocationHint};
use super::{GHOST, HalfEdge, Mesh, NONE, Partition};

/// Scratch space for one insertion after another.
#[derive(Clone)]
pub(crate) struct Cavity {
    boundary: Vec<BoundaryEdge>,
}

impl Default for Cavity {
    /// Reserves enough for most cavities, so that a small diagram does not grow the list step by
    /// step.
    fn default() -> Self {
        Self { boundary: Vec::with_capacity(32) }
    }
}

impl Cavity {
    /// Grows a cavity from the triangle outside `start`. `conflicts` is given the corners of a
    /// triangle, and its half-edge that faces the cavity. It says whether the triangle is in conflict with the new vertex.
    ///
    /// Returns false, with the mesh as it was, if the cavity would leave the partition. Otherwise
    /// [`retriangulate`](Self::retriangulate) or [`cancel`](Self::cancel) must follow, because
    /// until then each corner of the cavity is marked by having no outgoing half-edge.
    #[inline(always)]
    pub(crate) fn grow(
        &mut self,
        mesh: &Mesh,
        start: BoundaryEdge,
        partition: Partition,
        mut conflicts: impl FnMut([u32; 3], HalfEdge) -> bool,
    ) -> bool {
        let (triangles, outgoing, corners) =
            (&mesh.triangles[..], &mesh.outgoing[..], mesh.corners(start.half_edge.triangle()));
        for corner in corners {
            outgoing[corner as usize].set(NONE);
        }
        // Other threads mark the ghost too, so its mark is kept here.
        let mut has_ghost = corners[0].min(corners[1]).min(corners[2]) == GHOST;
        self.boundary.clear();
        self.boundary.extend(start.of_first_triangle(triangles));
        let mut tried = 0;
        while let Some(edge) = self.boundary.get_mut(tried) {
            if conflicts(edge.outer_triangle(triangles).corners(), edge.half_edge) {
                let apex = edge.apex(triangles);
                let is_new = if partition.contains(apex) && apex != GHOST {
                    outgoing[apex as usize].get() != NONE
                } else if apex == GHOST {
                    !std::mem::replace(&mut has_ghost, true)
                } else {
                    self.cancel(mesh);
                    return false;
                };
                if is_new {
                    outgoing[apex as usize].set(NONE);
                    let [first, second] = edge.expand(triangles);
                    *edge = first;
                    self.boundary.push(second);
                    continue;
                }
            }
            tried += 1;
        }
        true
    }

    /// Frees the memory that a large cavity has taken.
    pub(crate) fn shrink(&mut self) {
        self.boundary.clear();
        self.boundary.shrink_to(1024);
    }

    /// Clears the marks, which leaves the mesh as it was before the cavity grew.
    #[cold]
    pub(crate) fn cancel(&self, mesh: &Mesh) {
        self.boundary.iter().for_each(|edge| edge.cancel(mesh));
    }

    /// The corners on the cavity, in no order.
    pub(crate) fn corners(&self, mesh: &Mesh) -> impl ExactSizeIterator<Item = u32> {
        self.boundary.iter().map(|edge| mesh.origin(edge.half_edge))
    }

    /// The half-edges that face the cavity from outside, in no order.
    pub(crate) fn edges(&self) -> impl Iterator<Item = HalfEdge> + Clone {
        self.boundary.iter().map(|edge| edge.half_edge)
    }

    /// Replaces the cavity by a fan round the new vertex. Returns the triangle of the fan's
    /// [`LocationHint`].
    #[inline(always)]
    pub(crate) fn retriangulate(&self, mesh: &Mesh) -> u32 {
        let (triangles, outgoing, mut hint) =
            (&mesh.triangles[..], &mesh.outgoing[..], LocationHint::NONE);
        for edge in &self.boundary {
            edge.write_fan_triangle(triangles, outgoing, &mut hint);
        }
        self.boundary[0].link_vertex(outgoing);
        hint.triangle()
    }
}
