//! Many cavities at once, for vertices that are far apart.
//!
//! One cavity is a chain of questions, each of which waits for the last and none of which a processor
//! can foresee. A batch asks those of all its cavities in one flat loop, and collects the answers without
//! a branch. The guard is that of [`Cavity`](super::Cavity), made stricter: a triangle joins only if its
//! third corner is on no cavity of the batch. So the cavities are disks with no corner in common, and
//! filling them together is the same as filling them in turn.

use super::cavity::Lead;
use super::{Mesh, NONE, Side, Territory};
use crate::bits::{self, WORD};

/// A side of a cavity.
#[derive(Clone, Copy)]
struct Wall {
    /// Seen from outside.
    side: Side,
    seat: u32,
    /// The triangle that will stand on it if it stays, and the next one counter-clockwise.
    triangle: u32,
    next: u32,
}

impl Wall {
    /// The remainder spares a bounds check.
    #[inline(always)]
    fn seat(self) -> usize {
        self.seat as usize % WORD
    }
}

/// Scratch space for one batch after another, with a seat for each of up to [`WORD`] vertices.
///
/// Until the batch is filled, the corners on its cavities have no spoke.
pub(crate) struct Batch {
    walls: Vec<Wall>,
    /// For each run of walls: its start, and a bit for each wall that is on a rim.
    rims: Vec<(usize, u64)>,
    vertices: [u32; WORD],
    leads: [Lead; WORD],
    /// The seats whose cavity has met no other and is inside the territory.
    clear: u64,
}

impl Batch {
    pub(crate) fn new() -> Self {
        Self {
            walls: Vec::new(),
            rims: Vec::new(),
            vertices: [NONE; WORD],
            leads: [Lead::NONE; WORD],
            clear: 0,
        }
    }

    /// Begins the cavity of `vertex` at `start`, whose corners must be in the territory, unless one of
    /// them is taken. [`dig`](Self::dig) and [`fill`](Self::fill) must follow.
    #[inline(always)]
    pub(crate) fn begin(&mut self, mesh: &Mesh, seat: usize, vertex: u32, start: u32) {
        let (triangle, spokes) = (&mesh.triangles[start as usize], &mesh.spokes[..]);
        let [a, b, c] = triangle.corners();
        let marks = [&spokes[a as usize], &spokes[b as usize], &spokes[c as usize]];
        if marks.iter().any(|mark| mark.get() == NONE) {
            return;
        }
        marks.iter().for_each(|mark| mark.set(NONE));
        (self.vertices[seat], self.leads[seat]) = (vertex, Lead::NONE);
        self.clear |= 1 << seat;
        let ([first, second], seat) = (Mesh::room_of(vertex), seat as u32);
        let wall = |i: usize, here, next| Wall {
            side: Side(triangle.twins[i].get()),
            seat,
            triangle: here,
            next,
        };
        self.walls.extend([wall(0, start, first), wall(1, first, second), wall(2, second, start)]);
    }

    /// Grows each cavity over the triangles that `conflicts` names for its vertex, by their corners.
    #[inline(always)]
    pub(crate) fn dig(
        &mut self,
        mesh: &Mesh,
        territory: Territory,
        conflicts: impl Fn(u32, [u32; 3]) -> bool,
    ) {
        let (all, mut start) = (&mesh.triangles[..], 0);
        while start < self.walls.len() {
            let end = self.walls.len().min(start + WORD);
            let falling = bits::of(
                &self.walls[start..end],
                #[inline(always)]
                |wall| {
                    conflicts(
                        self.vertices[wall.seat()],
                        all[wall.side.triangle() as usize].corners(),
                    )
                },
            );
            let fallen = self.widen(mesh, territory, start, falling);
            self.rims.push((start, bits::all(end - start) ^ fallen));
            start = end;
        }
    }

    /// Replaces walls from `start` on by the two beyond each. Returns those for which the guard allowed it.
    fn widen(&mut self, mesh: &Mesh, territory: Territory, start: usize, falling: u64) -> u64 {
        let (all, spokes, mut fallen) = (&mesh.triangles[..], &mesh.spokes[..], falling);
        for i in bits::places(falling) {
            let wall = self.walls[start + i];
            let triangle = wall.side.triangle();
            let beyond = &all[triangle as usize];
            let apex = beyond.corners[wall.side.turned(2)].get();
            if !territory.holds(apex) || spokes[apex as usize].get() == NONE {
                self.clear &= !(1 << wall.seat());
                fallen ^= 1 << i;
                continue;
            }
            spokes[apex as usize].set(NONE);
            let side = |steps| Side(beyond.twins[wall.side.turned(steps)].get());
            self.walls.extend([
                Wall { side: side(1), next: triangle, ..wall },
                Wall { side: side(2), triangle, ..wall },
            ]);
        }
        fallen
    }

    /// Replaces each cavity by a fan, and returns the seats whose vertex has gone in. A cavity that has
    /// met another or left the territory stays as it was.
    pub(crate) fn fill(&mut self, mesh: &Mesh) -> u64 {
        let (all, spokes, clear) =
            (&mesh.triangles[..], &mesh.spokes[..], std::mem::take(&mut self.clear));
        for (start, rim) in self.rims.drain(..) {
            let walls = &self.walls[start..];
            for i in bits::places(rim) {
                let (Wall { side, triangle, next, .. }, seat) = (walls[i], walls[i].seat());
                let outer = &all[side.triangle() as usize];
                let to = outer.corners[side.index()].get();
                if clear >> seat & 1 == 0 {
                    spokes[to as usize].set(mesh.twin(side).next().0);
                    continue;
                }
                let (here, after, vertex) =
                    (&all[triangle as usize], &all[next as usize], self.vertices[seat]);
                outer.twins[side.index()].set(Side::new(triangle, 0).0);
                here.corners[1].set(to);
                here.corners[2].set(vertex);
                here.twins[0].set(side.0);
                here.twins[1].set(Side::new(next, 2).0);
                after.corners[0].set(to);
                after.twins[2].set(Side::new(triangle, 1).0);
                spokes[to as usize].set(Side::new(next, 0).0);
                self.leads[seat].offer(vertex, to, triangle);
            }
        }
        for seat in bits::places(clear) {
            let vertex = self.vertices[seat];
            spokes[vertex as usize].set(Side::new(Mesh::room_of(vertex)[1], 2).0);
        }
        self.walls.clear();
        clear
    }

    /// The [`Lead`] of a seat's fan.
    #[inline(always)]
    pub(crate) fn lead(&self, seat: usize) -> u32 {
        self.leads[seat].triangle()
    }
}
