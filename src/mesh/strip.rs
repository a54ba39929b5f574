//! Inserting an edge: the strip of triangles that it crosses is replaced by those of two polygons.
//!
//! ```text
//!       o---o---o              o---o---o        The polygon on each side is visible from the new edge. So
//!      / \ / \ / \            / \  |  / \       Graham's scan cuts it into ears (Toussaint and Avis), and
//!   from  X   X   to   ->  from-----------to    each ear grows as a cavity does, which keeps it Delaunay.
//!      \ / \ / \ /            \  /   \  /
//!       o---o---o              o---o---o
//! ```
//!
//! For k triangles that takes O(k) tests on most strips, and O(k²) at worst. The guard is that no triangle is crossed
//! twice, and that no new edge is a loop or doubles another. With exact answers it never has to refuse.

use super::{HalfEdge, Mesh, NONE};
use crate::support::progress::checkpoint;

/// A side of a polygon, or a diagonal with all that it cuts off.
#[derive(Clone, Copy)]
struct Chord {
    /// The polygon's inside is on the left of the way from one to the other.
    ends: [u32; 2],
    beyond: Beyond,
}

#[derive(Clone, Copy)]
enum Beyond {
    /// Nothing: it is a side, which was this half-edge in the strip.
    Side(HalfEdge),
    /// The triangle at this place among the `ears`.
    Ear(u32),
}

/// Scratch space for one insertion after another.
#[derive(Clone, Default)]
pub(crate) struct Strip {
    /// The two chords that each new triangle joins.
    ears: Vec<[Chord; 2]>,
    stack: Vec<Chord>,
    /// For each side: its old half-edge, the twin of that, and its new one.
    sides: Vec<[HalfEdge; 3]>,
    diagonals: Vec<[u32; 2]>,
    triangles: Vec<u32>,
}

impl Strip {
    /// Replaces the half-edges that are `crossed`, and says whether the guard allowed it. They are in order, and each runs
    /// from the right of the new edge to its left.
    ///
    /// `is_convex` says whether three corners turn left, and `conflicts` whether a vertex is inside the circle of such corners.
    pub(crate) fn replace(
        &mut self,
        mesh: &Mesh,
        crossed: &[HalfEdge],
        is_convex: impl Fn([u32; 3]) -> bool,
        conflicts: impl Fn([u32; 3], u32) -> bool,
    ) -> bool {
        let (Some(&first), Some(&last)) = (crossed.first(), crossed.last()) else { return true };
        let exits = |step: &[HalfEdge]| (mesh.twin(step[0]), step[1]);
        let right = crossed
            .windows(2)
            .map(exits)
            .filter(|&(entry, exit)| exit != entry.next())
            .map(|(entry, _)| entry.next());
        let left = crossed
            .windows(2)
            .map(exits)
            .filter(|&(entry, exit)| exit == entry.next())
            .map(|(entry, _)| entry.previous());
        let end = mesh.twin(last);
        self.ears.clear();
        let halves = [
            self.scan(
                mesh,
                [first.previous()].into_iter().chain(right).chain([end.next()]),
                &is_convex,
                &conflicts,
            ),
            self.scan(
                mesh,
                [end.previous()].into_iter().chain(left.rev()).chain([first.next()]),
                &is_convex,
                &conflicts,
            ),
        ];
        self.triangles.clear();
        self.triangles.extend(crossed.iter().chain([&end]).map(|half_edge| half_edge.triangle()));
        let is_allowed = self.guard(mesh, halves);
        if is_allowed {
            self.write(mesh, halves);
        }
        is_allowed
    }

    /// Triangulates the polygon that has these sides and the new edge, and returns the chord along that edge.
    fn scan(
        &mut self,
        mesh: &Mesh,
        sides: impl Iterator<Item = HalfEdge>,
        is_convex: impl Fn([u32; 3]) -> bool,
        conflicts: impl Fn([u32; 3], u32) -> bool,
    ) -> Chord {
        let mut sides = sides.peekable();
        while let Some(side) = sides.next() {
            checkpoint();
            let (corner, is_last) = (mesh.target(side), sides.peek().is_none());
            let mut chord = Chord { ends: [mesh.origin(side), corner], beyond: Beyond::Side(side) };
            while let Some(top) =
                self.stack.pop_if(|top| is_last || is_convex([top.ends[0], top.ends[1], corner]))
            {
                if let Beyond::Ear(ear) = top.beyond
                    && let parts = self.ears[ear as usize]
                    && conflicts([top.ends[0], parts[0].ends[1], top.ends[1]], corner)
                {
                    self.stack.extend(parts);
                } else {
                    self.ears.push([top, chord]);
                    chord = Chord {
                        ends: [top.ends[0], corner],
                        beyond: Beyond::Ear(self.ears.len() as u32 - 1),
                    };
                }
            }
            self.stack.push(chord);
        }
        self.stack.pop().unwrap_or(Chord { ends: [NONE; 2], beyond: Beyond::Ear(NONE) })
    }

    fn guard(&mut self, mesh: &Mesh, halves: [Chord; 2]) -> bool {
        self.diagonals.clear();
        self.stack.extend(halves);
        while let Some(Chord { ends: [a, b], beyond }) = self.stack.pop() {
            if let Beyond::Ear(ear) = beyond {
                self.diagonals.push([a.min(b), a.max(b)]);
                self.stack.extend(self.ears[ear as usize]);
            }
        }
        // The new edge has come from both halves.
        self.diagonals.swap_remove(0);
        self.diagonals.sort_unstable();
        self.triangles.sort_unstable();
        self.diagonals.is_sorted_by(|a, b| a < b)
            && self.triangles.is_sorted_by(|a, b| a < b)
            && self.diagonals.iter().all(|&[a, b]| a != b && !mesh.are_neighbors(a, b))
    }

    fn write(&mut self, mesh: &Mesh, halves: [Chord; 2]) {
        // Old twins are read before any triangle is written.
        self.sides.clear();
        self.stack.extend(halves);
        while let Some(chord) = self.stack.pop() {
            match chord.beyond {
                Beyond::Ear(ear) => self.stack.extend(self.ears[ear as usize]),
                Beyond::Side(old) => self.sides.push([old, mesh.twin(old), old]),
            }
        }
        self.sides.sort_unstable();
        let place =
            |sides: &[[HalfEdge; 3]], old| sides.binary_search_by_key(&old, |side| side[0]).ok();
        // Each chord waits with the half-edge that faces it. The two halves face each other.
        let base = |half: usize| HalfEdge::new(self.triangles[half], 2);
        let mut pending =
            super::ShortList::from_slice(&[(halves[0], base(1), 0), (halves[1], base(0), 1)]);
        let mut used = 2;
        while let Some((Chord { ends: [from, to], beyond }, facing, slot)) = pending.pop() {
            match beyond {
                Beyond::Side(old) => place(&self.sides, old)
                    .into_iter()
                    .for_each(|side| self.sides[side][2] = facing),
                Beyond::Ear(ear) => {
                    let (parts, triangle) = (self.ears[ear as usize], self.triangles[slot]);
                    let (corners, half_edges) =
                        ([from, parts[0].ends[1], to], HalfEdge::all(triangle));
                    mesh.triangles[triangle as usize].set(corners, half_edges);
                    mesh.link(half_edges[2], facing);
                    corners.iter().zip(half_edges).for_each(|(&corner, half_edge)| {
                        mesh.outgoing[corner as usize].set(half_edge.0)
                    });
                    for (part, half_edge) in parts.into_iter().zip(half_edges) {
                        pending.push((part, half_edge, used));
                        used += usize::from(matches!(part.beyond, Beyond::Ear(_)));
                    }
                }
            }
        }
        // Both half-edges of an edge are sides where the strip goes all round a vertex.
        for &[_, twin, new] in &self.sides {
            mesh.link(new, place(&self.sides, twin).map_or(twin, |side| self.sides[side][2]));
        }
    }
}
