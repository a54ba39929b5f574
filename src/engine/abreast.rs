//! Running a job in many lanes abreast.
//!
//! Its sites are cut into windows that fit the cache, and each window into lanes. A batch takes the next
//! site of each lane. Whatever a batch cannot do plainly is done one site at a time.

use super::job::{Job, Lane};
use super::probe::Probe;
use crate::bits::{self, WORD};
use crate::exact::{Number, Scalar};
use crate::mesh::{Batch, Cavity, Mesh, Side};
use crate::space::{Site, Space};

/// More lanes overflow the cache.
const LANES: usize = 32;

/// Fewer lanes do not repay a batch.
const LEAST_LANES: usize = 8;

/// Lanes this long keep the cavities of a batch apart. They are up to twice as long.
const LANE_LENGTH: usize = 64;

/// How far a batch walks.
const STEPS: usize = 5;

/// A site that a batch fails on costs what the batch saves on this many others.
const PENALTY: usize = 8;

/// A window gives up batches once they are this far behind, counted in the same way.
const CREDIT: usize = 200;

impl<S: Space<T>, T: Scalar> Job<'_, S, T> {
    /// Inserts `vertices`, and returns those that would leave the territory, in the same order.
    pub(super) fn run(&self, vertices: &[u32], cavity: &mut Cavity) -> Vec<u32> {
        // A batch starts each cavity at the first conflict that it meets, which only exact ones justify.
        if vertices.len() < LEAST_LANES * LANE_LENGTH || !self.space.is_exact() {
            return self.finish(Lane::new(vertices), cavity);
        }
        let (mut batch, mut put_off) = (Batch::new(), Vec::new());
        let windows = vertices.len().div_ceil(2 * LANE_LENGTH * LANES);
        for window in vertices.chunks(vertices.len().div_ceil(windows)) {
            self.warm(window);
            let length = window.len().div_ceil(LANES).max(LANE_LENGTH);
            let mut lanes: Vec<Lane<'_>> = window.chunks(length).map(Lane::new).collect();
            self.insert_abreast(&mut lanes, &mut batch, cavity);
            put_off.extend(lanes.into_iter().flat_map(|lane| self.finish(lane, cavity)));
        }
        put_off
    }

    /// Moves all lanes on by batches, for as long as that pays. It does not where cavities share a corner.
    fn insert_abreast(&self, lanes: &mut [Lane<'_>], batch: &mut Batch, cavity: &mut Cavity) {
        let mut debt = 0;
        while debt < CREDIT {
            let (tried, placed) = self.insert_batch(self.mesh, lanes, batch);
            for seat in bits::places(tried ^ placed) {
                self.insert_next(&mut lanes[seat], cavity);
                debt += PENALTY * usize::from(lanes[seat].last.is_some());
            }
            debt = debt.saturating_sub(placed.count_ones() as usize);
            if (tried.count_ones() as usize) < LEAST_LANES / 2 {
                return;
            }
        }
    }

    /// A processor reads ahead in a few streams of memory, but not in one for each lane.
    fn warm(&self, window: &[u32]) {
        let span = window[0] as usize..window[window.len() - 1] as usize;
        if span.len() <= 2 * window.len() {
            self.mesh.warm(span.clone());
            let lines = self.sites[span].iter().step_by((64 / size_of::<Site<T>>()).max(1));
            std::hint::black_box(
                lines.filter(|site| site.0[0].compare(&site.0[1]).is_lt()).count(),
            );
        }
    }

    /// Tries the next site of each lane. Returns the lanes that had one, and those that have moved on.
    #[inline(never)]
    fn insert_batch(&self, mesh: &Mesh, lanes: &mut [Lane<'_>], batch: &mut Batch) -> (u64, u64) {
        let Self { space, sites, territory, .. } = *self;
        let probe = move |vertex: u32| Probe { space, mesh, sites, point: &sites[vertex as usize] };
        let (mut walkers, mut tried, mut walking, mut arrived) = ([(0, 0); WORD], 0, 0, 0);
        for (seat, (lane, walker)) in lanes.iter().zip(&mut walkers).enumerate() {
            let Some(&vertex) = lane.rest.first() else { continue };
            tried |= 1 << seat;
            if let Some(triangle) = self.start(lane.last, vertex) {
                *walker = (vertex, triangle);
                walking |= 1 << seat;
            }
        }
        for _ in 0..STEPS {
            for seat in bits::places(walking) {
                let (vertex, triangle) = walkers[seat];
                arrived |= u64::from(probe(vertex).conflicts(mesh.corners(triangle))) << seat;
            }
            walking &= !arrived;
            if walking == 0 {
                break;
            }
            for seat in bits::places(walking) {
                let (vertex, triangle) = &mut walkers[seat];
                let exit = probe(*vertex).exit(mesh.corners(*triangle));
                match exit.map(|exit| mesh.twin(Side::new(*triangle, exit))) {
                    Some(entry) if territory.holds(mesh.apex(entry)) => {
                        *triangle = entry.triangle()
                    }
                    _ => walking ^= 1 << seat,
                }
            }
        }
        for seat in bits::places(arrived) {
            batch.begin(mesh, seat, walkers[seat].0, walkers[seat].1);
        }
        batch.dig(
            mesh,
            territory,
            #[inline(always)]
            |vertex, corners| probe(vertex).conflicts(corners),
        );
        let placed = batch.fill(mesh);
        bits::places(placed).for_each(|seat| lanes[seat].advance(Some(batch.lead(seat))));
        (tried, placed)
    }
}
