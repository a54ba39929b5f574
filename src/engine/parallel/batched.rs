//! Batched insertion: many insertions of one task, interleaved.
//!
//! A single insertion is a chain of in-circle tests in which each waits for the last. Here a task's
//! sites are cut into short streams, and each of 32 slots works through one stream after another.
//! In each iteration, the next site of every slot either walks one step or, if it has reached a
//! triangle in conflict, is inserted by a [`CavityBatch`]. The tests of all slots are independent,
//! so they run in vector registers. A site that a batch fails on is inserted singly.

use std::slice::{Chunks, Iter};

use prefetch_index::prefetch_index;

use super::task::{Scratch, Stream, Task};
use crate::exact::{BatchFilter, FilterResult, Scalar};
use crate::mesh::{BoundaryEdge, Cavity, CavityBatch, HalfEdge, Mesh};
use crate::space::Site;
use crate::support::bits::{self, WORD};
use crate::support::progress::{Step, checkpoint};

/// The number of insertions in progress. More would overflow the cache.
const SLOTS: usize = 32;

/// With fewer slots in use, single insertions are faster than a batch.
const MIN_SLOTS: usize = 4;

/// A task with fewer sites inserts them singly.
const MIN_SITES: usize = 1024;

/// The least and the greatest length of a stream. With shorter ones the cavities of a batch meet
/// too often, and longer ones overflow the cache.
const STREAM_LENGTHS: [usize; 2] = [64, 160];

/// A site that has not been inserted after this many iterations is inserted singly.
const MAX_WAIT: usize = 8;

/// A failure in a batch costs about as much time as batching saves on this many sites.
const PENALTY: u32 = 4;

/// The streams that no slot has taken yet.
struct StreamQueue<'v> {
    streams: Chunks<'v, u32>,
    /// The vertices whose memory has not been prefetched. The processor prefetches for a few
    /// streams by itself, but not for 32.
    unfetched: Iter<'v, u32>,
}

/// The insertions in progress. The first `count` entries are in use.
struct Slots<'v> {
    streams: [Stream<'v>; WORD],
    /// For each slot, the vertex to insert and the triangle that its walk has reached.
    walks: [BoundaryEdge; WORD],
    count: usize,
}

impl<T: Scalar> Task<'_, T> {
    /// Inserts `vertices`. Returns those that are deferred because they would leave the partition,
    /// in the same order.
    pub(super) fn run(&self, vertices: &[u32], cavity: &mut Cavity) -> Vec<u32> {
        let mut scratch = Scratch { cavity, deferred: Vec::new() };
        // A batch starts each cavity at the first conflict that its walk meets. That is only right
        // if the tests are exact.
        if vertices.len() < MIN_SITES || !self.predicates.is_exact {
            self.insert_singly(&mut Stream::new(vertices), usize::MAX, &mut scratch);
        } else {
            self.insert_in_streams(vertices, &mut scratch);
        }
        Step::Sites.advance(vertices.len() - scratch.deferred.len());
        scratch.deferred
    }

    #[inline(never)]
    fn insert_in_streams(&self, vertices: &[u32], scratch: &mut Scratch<'_>) {
        // All slots get the same number of streams, so that they finish together.
        let streams = SLOTS * vertices.len().div_ceil(SLOTS * STREAM_LENGTHS[1]);
        let length = vertices.len().div_ceil(streams).max(STREAM_LENGTHS[0]);
        let mut queue =
            StreamQueue { streams: vertices.chunks(length), unfetched: vertices.iter() };
        self.prefetch(&mut queue, SLOTS * length);
        let mut slots = Slots {
            streams: [Stream::new(&[]); WORD],
            walks: [BoundaryEdge::NONE; WORD],
            count: SLOTS,
        };
        self.insert_by_batches(&mut slots, &mut queue, scratch);
        for stream in &mut slots.streams[..slots.count] {
            self.insert_singly(stream, usize::MAX, scratch);
        }
        scratch.deferred.sort_unstable();
    }

    /// Runs batches until the streams run out and few slots are still in use.
    fn insert_by_batches<'v>(
        &self,
        slots: &mut Slots<'v>,
        queue: &mut StreamQueue<'v>,
        scratch: &mut Scratch<'_>,
    ) {
        // Entry `i` has a bit for each slot whose site has waited for more than `i` iterations.
        let (mut waiting, mut batch) = ([0; MAX_WAIT], CavityBatch::new());
        self.refill_slots(slots, bits::all(slots.count), queue, scratch);
        while slots.count >= MIN_SLOTS {
            checkpoint();
            let Slots { streams, walks, count } = slots;
            let (all, arrived) = (bits::all(*count), self.conflicts(&walks[..*count]));
            let blocked = self.step(walks, all ^ arrived);
            let outcome = batch.insert(self.mesh, self.partition, (walks, arrived), |boundary| {
                self.conflicts(boundary)
            });
            let failed =
                blocked | outcome.crossed_border | waiting[MAX_WAIT - 1] & all & !outcome.inserted;
            let mut idle = failed;
            for slot in bits::ones(outcome.inserted) {
                streams[slot].advance(batch.hint(slot));
                match streams[slot].nearby_start() {
                    Some((vertex, triangle)) => walks[slot] = BoundaryEdge::seed(triangle, vertex),
                    None => idle |= 1 << slot,
                }
                streams[slot].penalty = streams[slot].penalty.saturating_sub(1);
                self.prefetch(queue, 1);
            }
            for slot in bits::ones(failed) {
                // Where many cavities share a corner, as along the convex hull, batches keep
                // failing. So back off quadratically.
                streams[slot].penalty += PENALTY;
                let count = (streams[slot].penalty / PENALTY).pow(2) as usize;
                self.insert_singly(&mut streams[slot], count, scratch);
            }
            let still = !(outcome.inserted | failed);
            waiting = std::array::from_fn(|i| if i == 0 { still } else { waiting[i - 1] & still });
            self.refill_slots(slots, idle, queue, scratch);
        }
    }

    /// Starts a walk in each `idle` slot, for the next site of its stream or of a new one. A slot
    /// for which no site is left is closed.
    fn refill_slots<'v>(
        &self,
        slots: &mut Slots<'v>,
        idle: u64,
        queue: &mut StreamQueue<'v>,
        scratch: &mut Scratch<'_>,
    ) {
        for slot in bits::ones_descending(idle) {
            if let Some(walk) = self.next_walk(&mut slots.streams[slot], queue, scratch) {
                slots.walks[slot] = walk;
            } else {
                slots.count -= 1;
                slots.streams.swap(slot, slots.count);
                slots.walks.swap(slot, slots.count);
            }
        }
    }

    fn next_walk<'v>(
        &self,
        stream: &mut Stream<'v>,
        queue: &mut StreamQueue<'v>,
        scratch: &mut Scratch<'_>,
    ) -> Option<BoundaryEdge> {
        loop {
            let Some(&vertex) = stream.rest.first() else {
                *stream = Stream::new(queue.streams.next()?);
                // Prefetching advances with each site that a batch inserts, so it has to catch up
                // with the others here.
                let due = queue.streams.len().saturating_sub(SLOTS / 2) * stream.rest.len();
                let behind = queue.unfetched.len().saturating_sub(due);
                self.prefetch(queue, behind);
                continue;
            };
            match self.start(stream.last, vertex) {
                Some(triangle) => return Some(BoundaryEdge::seed(triangle, vertex)),
                None => stream.fail(&mut scratch.deferred),
            }
        }
    }

    /// Prefetches the triangles and the site of the next `count` vertices.
    #[inline(always)]
    fn prefetch(&self, queue: &mut StreamQueue<'_>, count: usize) {
        for &vertex in queue.unfetched.by_ref().take(count) {
            self.mesh.prefetch(vertex);
            prefetch_index(self.sites, vertex as usize);
        }
    }

    /// Tests up to [`WORD`] boundary edges. Bit `i` of the result is set if the triangle outside
    /// edge `i` is in conflict with that edge's new vertex.
    #[inline(never)]
    fn conflicts(&self, boundary: &[BoundaryEdge]) -> u64 {
        let batch_filter =
            self.predicates.batch_filter.filter(|_| self.sites[0].as_f64().is_some());
        let FilterResult { mut inside, outside, tied } = batch_filter
            .map(|batch_filter| filter_conflicts(batch_filter, self.mesh, self.sites, boundary))
            .unwrap_or_default();
        let open = bits::all(boundary.len()) ^ inside ^ outside ^ tied;
        let corners = self.mesh.corner_table();
        for i in bits::ones(tied) {
            inside |= u64::from(
                self.query_point(boundary[i].vertex)
                    .conflicts_on_tie(corners(boundary[i].half_edge.triangle())),
            ) << i;
        }
        for i in bits::ones(open) {
            inside |= u64::from(
                self.query_point(boundary[i].vertex)
                    .conflicts(corners(boundary[i].half_edge.triangle())),
            ) << i;
        }
        inside
    }

    /// Moves each `chosen` walk one triangle towards its site. Returns a bit for each walk that
    /// cannot move, because it is at the convex hull or at the border of the partition.
    #[inline(never)]
    fn step(&self, walks: &mut [BoundaryEdge; WORD], chosen: u64) -> u64 {
        let (mesh, partition, mut blocked) = (self.mesh, self.partition, 0);
        for slot in bits::ones(chosen) {
            let BoundaryEdge { half_edge, vertex, .. } = &mut walks[slot];
            let exit = self.query_point(*vertex).exit(mesh.corners(half_edge.triangle()));
            match exit.map(|exit| mesh.twin(HalfEdge::new(half_edge.triangle(), exit))) {
                Some(entry) if partition.contains(mesh.apex(entry)) => *half_edge = entry,
                _ => blocked |= 1 << slot,
            }
        }
        blocked
    }
}

/// Runs the batch filter on the tests of some boundary edges. The ghost's placeholder site is NaN,
/// so the filter leaves its triangles undecided. This function is compiled once for each
/// instruction set.
#[inline(never)]
fn filter_conflicts<T: Scalar>(
    batch_filter: BatchFilter<'_>,
    mesh: &Mesh,
    sites: &[Site<T>],
    boundary: &[BoundaryEdge],
) -> FilterResult {
    let corners = mesh.corner_table();
    batch_filter.run(
        boundary,
        #[inline(always)]
        move |edge| {
            let [a, b, c] = corners(edge.half_edge.triangle());
            let place = |vertex: u32| sites[vertex as usize].to_f64();
            [place(a), place(b), place(c), place(edge.vertex)]
        },
    )
}
