//! Building a mesh triangle by triangle, as hulls do. Its vertices get their outgoing half-edges
//! last.

use super::store::{AtomicIndex, Triangle};
use super::{HalfEdge, Mesh, NONE};

impl Mesh {
    pub(crate) fn with_capacity(triangles: usize) -> Self {
        Self { triangles: crate::support::memory::with_capacity(triangles), outgoing: Vec::new() }
    }

    /// The smallest sphere: two triangles back to back.
    pub(crate) fn dihedron([a, b, c]: [u32; 3]) -> Self {
        let mut mesh = Self::with_capacity(12);
        let [front, back] = [[a, b, c], [b, a, c]].map(|corners| mesh.push(corners));
        for (i, j) in [(0, 0), (1, 2), (2, 1)] {
            mesh.link(HalfEdge::new(front, i), HalfEdge::new(back, j));
        }
        mesh
    }

    /// Adds a triangle whose twins are still to be set.
    #[inline(always)]
    pub(crate) fn push(&mut self, corners: [u32; 3]) -> u32 {
        let triangle = Triangle::unused();
        triangle.set(corners, [HalfEdge(NONE); 3]);
        self.triangles.push(triangle);
        self.triangles.len() as u32 - 1
    }

    /// Makes two half-edges each other's twins.
    #[inline(always)]
    pub(crate) fn link(&self, one: HalfEdge, other: HalfEdge) {
        self.set_twin(one, other);
        self.set_twin(other, one);
    }

    /// Gives each corner a new number.
    pub(crate) fn rename(&self, name: impl Fn(u32) -> u32) {
        for corner in
            self.triangles().flat_map(|triangle| &self.triangles[triangle as usize].corners)
        {
            corner.set(name(corner.get()));
        }
    }

    /// The same mesh with an outgoing half-edge for each of its vertices, which are all below
    /// `vertices`.
    pub(crate) fn with_outgoing(mut self, vertices: usize) -> Self {
        self.outgoing = vec![AtomicIndex::empty(); vertices];
        for half_edge in self.triangles().flat_map(HalfEdge::all) {
            self.outgoing[self.origin(half_edge) as usize].set(half_edge.0);
        }
        self
    }

    /// A copy in which the triangles in use have the numbers in `places`. If `mirrored`, each is
    /// also turned over.
    pub(crate) fn rearranged(
        &self,
        capacity: usize,
        places: impl Iterator<Item = u32>,
        mirrored: bool,
    ) -> Self {
        let mut place_of = vec![NONE; self.triangles.len()];
        self.triangles()
            .zip(places)
            .for_each(|(triangle, place)| place_of[triangle as usize] = place);
        let copy = Self { triangles: vec![Triangle::unused(); capacity], outgoing: Vec::new() };
        let (corner_order, edge_order) =
            if mirrored { ([0, 2, 1], [2, 1, 0]) } else { ([0, 1, 2], [0, 1, 2]) };
        for triangle in self.triangles() {
            let (corners, twins) = (self.corners(triangle), self.twins(triangle));
            let moved = |half_edge: HalfEdge| {
                HalfEdge::new(
                    place_of[half_edge.triangle() as usize],
                    edge_order[half_edge.index()],
                )
            };
            copy.triangles[place_of[triangle as usize] as usize]
                .set(corner_order.map(|i| corners[i]), edge_order.map(|i| moved(twins[i])));
        }
        copy
    }
}
