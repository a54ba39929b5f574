//! Removing a vertex, and filling the hole that it leaves.
//!
//! The hole is cut into the triangles that the caller proposes. The guard is that no new edge may
//! exist already outside the hole. If one does, a fan fills the hole instead. There always is a
//! corner to fan out from, since the edges that join the hole's corners outside it do not cross.

use smallvec::SmallVec;

use super::{HalfEdge, Mesh, NONE};

/// A short list that mostly needs no allocation.
pub(crate) type ShortList<A> = SmallVec<[A; 12]>;

impl Mesh {
    /// Takes the time of the smaller degree.
    pub(super) fn are_neighbors(&self, a: u32, b: u32) -> bool {
        self.neighbors(a).zip(self.neighbors(b)).any(|(of_a, of_b)| of_a == b || of_b == a)
    }

    /// Takes a vertex out of a sphere of five or more, or of four if three are to remain back to back.
    ///
    /// `outgoing` are the vertex's half-edges in order, from any one on. Their targets are the
    /// corners of the hole. `apex` is given the indices of two corners, and picks one between them
    /// to make a triangle with.
    pub(crate) fn remove(
        &self,
        outgoing: &[HalfEdge],
        mut apex: impl FnMut(usize, usize) -> usize,
    ) {
        let (vertex, last) = (self.origin(outgoing[0]), outgoing.len() - 1);
        let mut polygon: ShortList<(u32, HalfEdge)> = outgoing
            .iter()
            .map(|&half_edge| (self.target(half_edge), self.twin(half_edge.next())))
            .collect();
        let mut triangles: ShortList<[usize; 3]> = ShortList::new();
        let mut pending: ShortList<(usize, usize)> = ShortList::from_slice(&[(0, last)]);
        while let Some((from, to)) = pending.pop() {
            if to > from + 1 {
                let middle = apex(from, to).clamp(from + 1, to - 1);
                triangles.push([from, middle, to]);
                pending.extend([(from, middle), (middle, to)]);
            }
        }
        if triangles[1..]
            .iter()
            .any(|&[from, _, to]| self.are_neighbors(polygon[from].0, polygon[to].0))
        {
            let corners: std::collections::HashSet<u32> =
                polygon.iter().map(|&(corner, _)| corner).collect();
            let is_free = |&(corner, _): &(u32, HalfEdge)| {
                self.neighbors(corner).filter(|other| corners.contains(other)).count() == 2
            };
            let fan_center = polygon.iter().position(is_free).unwrap_or_default();
            polygon.rotate_left(fan_center);
            triangles = (2..=last).rev().map(|to| [0, to - 1, to]).collect();
        }

        // The triangles come depth first, so the half-edge that each one must be linked to is on
        // top of a stack.
        let mut faced: ShortList<HalfEdge> = ShortList::from_slice(&[polygon[last].1]);
        for (&[from, middle, to], half_edge) in triangles.iter().zip(outgoing) {
            let half_edges = HalfEdge::all(half_edge.triangle());
            self.triangles[half_edge.triangle() as usize]
                .set([from, middle, to].map(|place| polygon[place].0), half_edges);
            faced.pop().into_iter().for_each(|outside| self.link(half_edges[2], outside));
            for (half_edge, start, end) in
                [(half_edges[0], from, middle), (half_edges[1], middle, to)]
            {
                if end == start + 1 {
                    self.link(half_edge, polygon[start].1)
                } else {
                    faced.push(half_edge)
                }
            }
        }
        for &(corner, outside) in &polygon {
            self.outgoing[corner as usize].set(self.twin(outside).0);
        }
        self.outgoing[vertex as usize].set(NONE);
        self.vacate(vertex, [outgoing[last - 1], outgoing[last]].map(HalfEdge::triangle));
    }

    /// Frees the reserved triangles of a removed vertex, so that it can be inserted again. Any that
    /// are still in use move to the two that are `free`.
    fn vacate(&self, vertex: u32, free: [u32; 2]) {
        free.into_iter().for_each(|triangle| self.release(triangle));
        let reserved = Self::reserved_triangles(vertex);
        let taken = reserved.into_iter().filter(|&triangle| self.is_used(triangle));
        for (from, to) in
            taken.zip(free.into_iter().filter(|triangle| !reserved.contains(triangle)))
        {
            let (corners, across) = (self.corners(from), self.twins(from));
            self.triangles[to as usize].set(corners, across);
            for (i, half_edge) in HalfEdge::all(to).into_iter().enumerate() {
                self.set_twin(across[i], half_edge);
                self.outgoing[corners[i] as usize].set(half_edge.0);
            }
            self.release(from);
        }
    }

    /// Frees every triangle at `vertices`, which must be all the vertices of the mesh, with or
    /// without the ghost.
    pub(crate) fn clear(&self, vertices: &[u32]) {
        let triangles: Vec<u32> = vertices
            .iter()
            .flat_map(|&vertex| self.outgoing_edges(vertex))
            .map(HalfEdge::triangle)
            .collect();
        triangles.into_iter().for_each(|triangle| self.release(triangle));
        vertices
            .iter()
            .chain(&[super::GHOST])
            .for_each(|&vertex| self.outgoing[vertex as usize].set(NONE));
    }
}
