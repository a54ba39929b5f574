//! One job of a round: inserting a run of sites within a territory.
//!
//! The run is cut into windows that fit the cache, and each window into lanes. A batch takes the next
//! site of each lane. Whatever a batch cannot do plainly is done one site at a time.

use super::probe::Probe;
use crate::bits::{self, WORD};
use crate::exact::Scalar;
use crate::mesh::{Batch, Cavity, Mesh, Side, Territory};
use crate::shape::vector::{half_span, reach};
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

/// Among fewer sites, no walk is long enough to be worth a shortcut.
const SMALL_MESH: usize = 4096;

pub(super) struct Job<'a, S, T: Scalar> {
    pub(super) space: &'a S,
    pub(super) mesh: &'a Mesh,
    pub(super) sites: &'a [Site<T>],
    pub(super) territory: Territory,
    /// Gives a vertex near each that is in the mesh.
    pub(super) elder: &'a dyn Fn(u32) -> u32,
}

/// A stretch of the run.
struct Lane<'a> {
    rest: &'a [u32],
    /// The vertex before, if it went in, and a triangle that it made.
    last: Option<(u32, u32)>,
    failures: usize,
    put_off: Vec<u32>,
}

impl<'a> Lane<'a> {
    fn new(rest: &'a [u32]) -> Self {
        Self { rest, last: None, failures: 0, put_off: Vec::new() }
    }

    /// Moves past the next vertex, which has made `triangle` or is put off.
    #[inline(always)]
    fn advance(&mut self, triangle: Option<u32>) {
        let Some((&vertex, rest)) = self.rest.split_first() else { return };
        if let Some(triangle) = triangle {
            (self.rest, self.last, self.failures) = (rest, Some((vertex, triangle)), 0);
        } else {
            // Along a curve or a hull, failures come in long runs, which are not worth trying in full.
            self.failures += 1;
            let count = (1 + self.failures * self.failures / 8).min(self.rest.len());
            self.put_off.extend(&self.rest[..count]);
            (self.rest, self.last) = (&self.rest[count..], None);
        }
    }
}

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
            let some = self.sites[span].iter().step_by(4);
            std::hint::black_box(some.fold(0, |all, site| all ^ site.to_f64()[0].to_bits()));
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

    /// Inserts the rest of a lane one by one, and returns all that it has put off.
    fn finish(&self, mut lane: Lane<'_>, cavity: &mut Cavity) -> Vec<u32> {
        while !lane.rest.is_empty() {
            self.insert_next(&mut lane, cavity);
        }
        lane.put_off
    }

    /// Inserts a lane's next site by itself, or puts it off.
    #[inline(always)]
    fn insert_next(&self, lane: &mut Lane<'_>, cavity: &mut Cavity) {
        let Some(&vertex) = lane.rest.first() else { return };
        let near = self.start(lane.last, vertex);
        let shortcut =
            |near| (self.sites.len() > SMALL_MESH).then(|| self.shortcut(lane.rest, near));
        let near = near.map(|near| shortcut(near).flatten().unwrap_or(near));
        lane.advance(near.and_then(|near| self.insert(self.mesh, vertex, near, cavity)));
    }

    /// Returns a new triangle, or `None` with nothing changed.
    #[inline(never)]
    fn insert(&self, mesh: &Mesh, vertex: u32, near: u32, cavity: &mut Cavity) -> Option<u32> {
        let Self { space, sites, territory, .. } = *self;
        let probe = Probe { space, mesh, sites, point: &sites[vertex as usize] };
        let start = match probe.walk(near, territory) {
            Ok(start) => start,
            Err(stop) if territory == Territory::ALL => probe.locate_by_distance(stop),
            Err(_) => return None,
        };
        cavity
            .dig(mesh, start, territory, |corners| probe.conflicts(corners))
            .then(|| cavity.fill(mesh, vertex, Mesh::room_of(vertex)))
    }

    /// A triangle of the territory to walk from: that of the `last` insertion, unless the elder is closer.
    #[inline(always)]
    fn start(&self, last: Option<(u32, u32)>, vertex: u32) -> Option<u32> {
        match last {
            Some((last, triangle))
                if vertex.abs_diff(last) <= 4
                    || vertex.abs_diff(last) <= vertex.abs_diff((self.elder)(vertex)) =>
            {
                Some(triangle)
            }
            _ => self.triangle_at((self.elder)(vertex)),
        }
    }

    /// A triangle that seems far nearer than `here` to the first of `rest`. Where sites lie along a
    /// curve, their order often leaps, and only an elder from after the leap is near.
    fn shortcut(&self, rest: &[u32], here: u32) -> Option<u32> {
        let place = |vertex: u32| self.sites[vertex as usize].to_f64();
        let gap = |vertex: u32| reach(half_span(place(rest[0]), place(vertex)));
        // Seven sites on is the next block, with the next elder.
        let elder = (self.elder)(*rest.get(7)?);
        let is_nearer =
            self.mesh.corners(here).into_iter().all(|corner| 2.0 * gap(elder) < gap(corner));
        is_nearer.then(|| self.triangle_at(elder)).flatten()
    }

    fn triangle_at(&self, vertex: u32) -> Option<u32> {
        let Self { mesh, territory, .. } = *self;
        let is_own =
            |&side: &Side| territory.holds(mesh.target(side)) && territory.holds(mesh.apex(side));
        territory
            .holds(vertex)
            .then(|| mesh.spokes(vertex).take(8).find(is_own))
            .flatten()
            .map(Side::triangle)
    }
}
