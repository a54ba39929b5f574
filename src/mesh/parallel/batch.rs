//! Many cavities at once, for vertices that are far apart.
//!
//! Growing one cavity is a chain of tests with unpredictable branches. A batch runs the tests of
//! all its cavities in one flat loop, and collects the answers as bits. The guard is that of
//! [`Cavity`](crate::mesh::Cavity), made stricter: a triangle joins only if its third corner is on
//! no cavity of the batch. So the cavities are disks with no corner in common, and retriangulating
//! them together is the same as doing so one after another.

use crate::mesh::boundary_edge::{BoundaryEdge, LocationHint};
use crate::mesh::{Mesh, NONE, Partition};
use crate::support::bits::{self, WORD};

/// The most boundary edges that a batch can have, which is twice what most need.
const CAPACITY: usize = 512;

/// Scratch space for one batch after another, with a slot for each of up to [`WORD`] vertices.
///
/// Until the batch is retriangulated, each corner of its cavities is marked by having no outgoing
/// half-edge.
pub(crate) struct CavityBatch {
    /// Every edge that has been on a boundary, and the slot of each. The first `count` are in use.
    boundary: [BoundaryEdge; CAPACITY],
    slots: [u8; CAPACITY],
    count: usize,
    /// For each chunk of edges that was tested together: its start, and a bit for each edge that is
    /// still on a boundary.
    final_edges: Vec<(usize, u64)>,
    hints: [LocationHint; WORD],
    outcome: Outcome,
}

/// What became of each slot of a batch, as one bit for each.
#[derive(Clone, Copy, Default)]
pub(crate) struct Outcome {
    /// The vertex has been inserted.
    pub(crate) inserted: u64,
    /// Its cavity reaches out of the partition, so another batch would fail too.
    pub(crate) crossed_border: u64,
}

impl CavityBatch {
    pub(crate) fn new() -> Self {
        Self {
            boundary: [BoundaryEdge::NONE; CAPACITY],
            slots: [0; CAPACITY],
            count: 0,
            final_edges: Vec::new(),
            hints: [LocationHint::NONE; WORD],
            outcome: Outcome::default(),
        }
    }

    /// Inserts the vertex of each `chosen` entry of `starts`, whose outer triangles must be in
    /// conflict. `conflicts` tests up to [`WORD`] edges, and returns a bit for each.
    ///
    /// A cavity that meets another, leaves the partition or exceeds the capacity is cancelled.
    #[inline(always)]
    pub(crate) fn insert(
        &mut self,
        mesh: &Mesh,
        partition: Partition,
        (starts, chosen): (&[BoundaryEdge; WORD], u64),
        conflicts: impl Fn(&[BoundaryEdge]) -> u64,
    ) -> Outcome {
        self.begin(mesh, partition, starts, chosen);
        let mut start = 0;
        while start < self.count {
            let end = self.count.min(start + WORD);
            let expanded = self.grow(mesh, partition, start, conflicts(&self.boundary[start..end]));
            self.final_edges.push((start, bits::all(end - start) ^ expanded));
            start = end;
        }
        self.retriangulate(mesh, starts);
        self.outcome
    }

    #[inline(always)]
    fn reject(&mut self, slot: u8, crosses_border: bool) {
        self.outcome.inserted &= !(1 << slot);
        self.outcome.crossed_border |= u64::from(crosses_border) << slot;
    }

    /// Starts a cavity at each chosen triangle, unless one of its corners is on another cavity.
    fn begin(
        &mut self,
        mesh: &Mesh,
        partition: Partition,
        starts: &[BoundaryEdge; WORD],
        chosen: u64,
    ) {
        let (triangles, own, mut count) =
            (&mesh.triangles[..], partition.part_of(&mesh.outgoing), 0);
        let mark = |corner: u32| own.get(partition.offset(corner));
        (self.outcome, self.hints) =
            (Outcome { inserted: chosen, crossed_border: 0 }, [LocationHint::NONE; WORD]);
        for slot in bits::ones(chosen) {
            let [a, b, c] = starts[slot].outer_triangle(triangles).corners();
            if let Some(a) = mark(a)
                && let Some(b) = mark(b)
                && let Some(c) = mark(c)
            {
                if a.get() == NONE || b.get() == NONE || c.get() == NONE || count > CAPACITY - 3 {
                    self.reject(slot as u8, false);
                    continue;
                }
                [a, b, c].into_iter().for_each(|mark| mark.set(NONE));
                [self.boundary[count], self.boundary[count + 1], self.boundary[count + 2]] =
                    starts[slot].of_first_triangle(triangles);
                self.boundary[count..count + 3].iter().for_each(|edge| edge.prefetch(triangles));
                self.slots[count..count + 3].fill(slot as u8);
                count += 3;
            } else {
                self.reject(slot as u8, true);
            }
        }
        self.count = count;
    }

    /// Expands the cavities across the `conflicting` edges of the chunk at `start`. Returns a bit
    /// for each edge where the guard allowed that.
    fn grow(&mut self, mesh: &Mesh, partition: Partition, start: usize, conflicting: u64) -> u64 {
        let (triangles, own) = (&mesh.triangles[..], partition.part_of(&mesh.outgoing));
        let (mut count, mut refused) = (self.count, 0);
        for i in bits::ones(conflicting) {
            // The remainder spares bounds checks.
            let place = (start + i) % CAPACITY;
            let mark = own.get(partition.offset(self.boundary[place].apex(triangles)));
            let Some(mark) = mark.filter(|mark| mark.get() != NONE && count < CAPACITY - 1) else {
                self.reject(self.slots[place], mark.is_none());
                refused |= 1 << i;
                continue;
            };
            mark.set(NONE);
            [self.boundary[count], self.boundary[count + 1]] =
                self.boundary[place].expand(triangles);
            self.boundary[count].prefetch(triangles);
            self.boundary[count + 1].prefetch(triangles);
            [self.slots[count], self.slots[count + 1]] = [self.slots[place]; 2];
            count += 2;
        }
        self.count = count;
        conflicting ^ refused
    }

    /// Replaces each cavity that was not rejected by a fan, and clears the marks of the others.
    fn retriangulate(&mut self, mesh: &Mesh, starts: &[BoundaryEdge; WORD]) {
        for i in 0..self.final_edges.len() {
            self.retriangulate_chunk(mesh, self.final_edges[i]);
        }
        self.final_edges.clear();
        bits::ones(self.outcome.inserted).for_each(|slot| starts[slot].link_vertex(&mesh.outgoing));
    }

    /// This is not inlined, since its loop needs every register.
    #[inline(never)]
    fn retriangulate_chunk(&mut self, mesh: &Mesh, (start, edges): (usize, u64)) {
        let (triangles, outgoing) = (&mesh.triangles[..], &mesh.outgoing[..]);
        for i in bits::ones(edges) {
            let place = (start + i) % CAPACITY;
            let slot = usize::from(self.slots[place]) % WORD;
            if self.outcome.inserted >> slot & 1 == 1 {
                self.boundary[place].write_fan_triangle(triangles, outgoing, &mut self.hints[slot]);
            } else {
                self.boundary[place].cancel(mesh);
            }
        }
    }

    /// The triangle of the [`LocationHint`] of a slot's fan.
    #[inline(always)]
    pub(crate) fn hint(&self, slot: usize) -> u32 {
        self.hints[slot].triangle()
    }
}
