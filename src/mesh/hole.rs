//! The guarded hole: the one way in which a vertex leaves the mesh.
//!
//! The polygon round the vertex is cut into triangles as proposed, unless that would double an edge.
//! Then a fan fills it instead. There always is a corner to fan out from, since the edges that join
//! the polygon's corners outside it do not cross.

use smallvec::SmallVec;

use super::{Mesh, NONE, Side};

/// A short list that mostly needs no allocation.
pub(crate) type Few<A> = SmallVec<[A; 12]>;

impl Mesh {
    /// Takes the time of the smaller degree.
    fn are_neighbors(&self, a: u32, b: u32) -> bool {
        self.neighbors(a).zip(self.neighbors(b)).any(|(of_a, of_b)| of_a == b || of_b == a)
    }

    /// Takes a vertex out of a sphere of five or more, or of four if three are to remain back to back.
    ///
    /// `spokes` are the vertex's, from any one on. `apex` is given two places among them, and picks one
    /// between, to make a triangle with.
    pub(crate) fn remove(&self, spokes: &[Side], mut apex: impl FnMut(usize, usize) -> usize) {
        let (vertex, last) = (self.origin(spokes[0]), spokes.len() - 1);
        let mut rim: Few<(u32, Side)> =
            spokes.iter().map(|&spoke| (self.target(spoke), self.twin(spoke.next()))).collect();
        let mut cuts: Few<[usize; 3]> = Few::new();
        let mut pending: Few<(usize, usize)> = Few::from_slice(&[(0, last)]);
        while let Some((from, to)) = pending.pop() {
            if to > from + 1 {
                let middle = apex(from, to).clamp(from + 1, to - 1);
                cuts.push([from, middle, to]);
                pending.extend([(from, middle), (middle, to)]);
            }
        }
        if cuts[1..].iter().any(|&[from, _, to]| self.are_neighbors(rim[from].0, rim[to].0)) {
            let corners: std::collections::HashSet<u32> = rim.iter().map(|side| side.0).collect();
            let is_free = |side: &(u32, Side)| {
                self.neighbors(side.0).filter(|other| corners.contains(other)).count() == 2
            };
            let hub = rim.iter().position(is_free).unwrap_or_default();
            rim.rotate_left(hub);
            cuts = (2..=last).rev().map(|to| [0, to - 1, to]).collect();
        }

        // The cuts come depth first, so the side that each one faces is on top of a stack.
        let mut faced: Few<Side> = Few::from_slice(&[rim[last].1]);
        for (&[from, middle, to], spoke) in cuts.iter().zip(spokes) {
            let sides = Side::all(spoke.triangle());
            self.triangles[spoke.triangle() as usize]
                .set([from, middle, to].map(|place| rim[place].0), sides);
            faced.pop().into_iter().for_each(|outside| self.link(sides[2], outside));
            for (side, start, end) in [(sides[0], from, middle), (sides[1], middle, to)] {
                if end == start + 1 { self.link(side, rim[start].1) } else { faced.push(side) }
            }
        }
        for &(corner, outside) in &rim {
            self.spokes[corner as usize].set(self.twin(outside).0);
        }
        self.spokes[vertex as usize].set(NONE);
        self.vacate(vertex, [spokes[last - 1], spokes[last]].map(Side::triangle));
    }

    /// Moves triangles out of the room of an unused vertex into two that are `free`, so that the vertex
    /// can be used again.
    fn vacate(&self, vertex: u32, free: [u32; 2]) {
        free.into_iter().for_each(|triangle| self.release(triangle));
        let room = Self::room_of(vertex);
        let taken = room.into_iter().filter(|&triangle| self.is_used(triangle));
        for (from, to) in taken.zip(free.into_iter().filter(|triangle| !room.contains(triangle))) {
            let (corners, across) = (self.corners(from), self.across(from));
            self.triangles[to as usize].set(corners, across);
            for (i, side) in Side::all(to).into_iter().enumerate() {
                self.set_twin(across[i], side);
                self.spokes[corners[i] as usize].set(side.0);
            }
            self.release(from);
        }
    }

    /// Releases every triangle at `vertices`, which must be all of them that have any, or all but the ghost.
    pub(crate) fn clear(&self, vertices: &[u32]) {
        let triangles: Vec<u32> =
            vertices.iter().flat_map(|&vertex| self.spokes(vertex)).map(Side::triangle).collect();
        triangles.into_iter().for_each(|triangle| self.release(triangle));
        vertices
            .iter()
            .chain(&[super::GHOST])
            .for_each(|&vertex| self.spokes[vertex as usize].set(NONE));
    }
}
