//! The mesh of vertices that are all collinear, whose Delaunay graph is a path.
//!
//! Each edge of the path has a triangle with the ghost on either side, so code that walks the mesh
//! needs no special case. Those two are the reserved triangles of the edge's first vertex.
//!
//! ```text
//!           ghost
//!          /  |  \        left triangles
//!         a---b---c
//!          \  |  /        right triangles
//!           ghost
//! ```

use super::{BoundaryEdge, Cavity, GHOST, HalfEdge, Mesh, NONE, Partition};

impl Mesh {
    /// Links `path[step]` to the next vertex, or ends the path there.
    pub(crate) fn link_step(&self, path: &[u32], step: usize) {
        let from = path[step];
        let [left, right] = Self::reserved_triangles(from);
        let Some(&to) = path.get(step + 1) else {
            self.release(left);
            self.release(right);
            return;
        };
        let (left_back, right_back) =
            match step.checked_sub(1).map(|i| Self::reserved_triangles(path[i])) {
                Some([left, right]) => (HalfEdge::new(left, 1), HalfEdge::new(right, 2)),
                None => (HalfEdge::new(right, 1), HalfEdge::new(left, 2)),
            };
        let (left_on, right_on) =
            match (step + 2 < path.len()).then(|| Self::reserved_triangles(to)) {
                Some([left, right]) => (HalfEdge::new(left, 2), HalfEdge::new(right, 1)),
                None => (HalfEdge::new(right, 2), HalfEdge::new(left, 1)),
            };
        self.triangles[left as usize]
            .set([from, to, GHOST], [HalfEdge::new(right, 0), left_on, left_back]);
        self.triangles[right as usize]
            .set([to, from, GHOST], [HalfEdge::new(left, 0), right_back, right_on]);
        self.outgoing[from as usize].set(HalfEdge::new(left, 0).0);
        self.outgoing[to as usize].set(HalfEdge::new(right, 0).0);
        self.outgoing[GHOST as usize].set(HalfEdge::new(left, 2).0);
    }

    /// Links the steps that change when a vertex has come or gone at `place`.
    pub(crate) fn relink(&self, path: &[u32], place: usize) {
        (place.saturating_sub(2)..path.len().min(place + 2))
            .for_each(|step| self.link_step(path, step));
    }

    /// Takes out `vertex`, which was at index `place` of the path. A path of under three vertices
    /// must have been [cleared](Self::clear) first.
    pub(crate) fn unlink(&self, path: &[u32], place: usize, vertex: u32) {
        Self::reserved_triangles(vertex).into_iter().for_each(|triangle| self.release(triangle));
        self.outgoing[vertex as usize].set(NONE);
        self.relink(path, place);
    }

    /// For a closed space, which has no ghost: replaces a path of two vertices by two triangles
    /// with `vertex`, back to back.
    pub(crate) fn close(&self, [from, to]: [u32; 2], vertex: u32) {
        let [left, right] = Self::reserved_triangles(from);
        let half_edges = |triangle| [0, 2, 1].map(|i| HalfEdge::new(triangle, i));
        self.triangles[left as usize].set([from, to, vertex], half_edges(right));
        self.triangles[right as usize].set([to, from, vertex], half_edges(left));
        self.outgoing[vertex as usize].set(HalfEdge::new(left, 2).0);
        self.outgoing[GHOST as usize].set(NONE);
    }

    pub(super) fn release(&self, triangle: u32) {
        self.triangles[triangle as usize].corners[0].set(NONE);
    }

    /// Joins `vertex`, which is off to one side, to every vertex of a path of two or more.
    pub(crate) fn join_to_path(
        &self,
        path: &[u32],
        vertex: u32,
        on_the_left: bool,
        cavity: &mut Cavity,
    ) {
        let start = Self::reserved_triangles(path[0])[usize::from(!on_the_left)];
        // The guard keeps the cavity on one side of the path, since on the other every corner is
        // already on it.
        cavity.grow(self, BoundaryEdge::seed(start, vertex), Partition::ALL, |_, _| true);
        cavity.retriangulate(self);
    }
}
