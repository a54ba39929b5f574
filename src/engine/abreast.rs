//! Running a job in many lanes abreast.
//!
//! Its sites are cut into short lanes, and each seat of a batch takes one lane after another. In each
//! turn, the next site of every seat either goes in or walks one step. Whatever a batch cannot do
//! plainly is done one site at a time.

use std::slice::{Chunks, Iter};

use prefetch_index::prefetch_index;

use super::job::{Desk, Job, Lane};
use crate::bits::{self, WORD};
use crate::exact::{Scalar, Screen, Screened};
use crate::mesh::{Batch, Cavity, Mesh, Side, Wall};
use crate::space::Site;

/// More seats overflow the cache.
const SEATS: usize = 32;

/// Fewer seats do not repay a batch.
const LEAST_SEATS: usize = 4;

/// Fewer sites go in faster one by one.
const LEAST_SITES: usize = 1024;

/// In shorter lanes the cavities meet too often, and longer ones overflow the cache.
const LANE_LENGTHS: [usize; 2] = [64, 160];

/// The turns that a site gets before it goes in alone.
const TURNS: usize = 8;

/// A site that batches fail on costs what they save on this many others.
const PENALTY: u32 = 4;

/// The sites of a job that no seat has taken yet.
struct Queue<'v> {
    lanes: Chunks<'v, u32>,
    /// Those whose memory has not been asked for. A processor reads ahead in a few streams by itself, but
    /// not in one for each lane.
    cold: Iter<'v, u32>,
}

/// The first `count` are in use.
struct Seats<'v> {
    lanes: [Lane<'v>; WORD],
    /// The next site of each lane, and the triangle that it has come to.
    walkers: [Wall; WORD],
    count: usize,
}

impl<T: Scalar> Job<'_, T> {
    /// Inserts `vertices`, and returns those that would leave the territory, in the same order.
    pub(super) fn run(&self, vertices: &[u32], cavity: &mut Cavity) -> Vec<u32> {
        let mut desk = Desk { cavity, put_off: Vec::new() };
        // A batch starts each cavity at the first conflict that it meets, which only exact ones justify.
        if vertices.len() < LEAST_SITES || !self.predicates.is_exact {
            self.insert_singly(&mut Lane::new(vertices), usize::MAX, &mut desk);
        } else {
            self.insert_in_lanes(vertices, &mut desk);
        }
        desk.put_off
    }

    #[inline(never)]
    fn insert_in_lanes(&self, vertices: &[u32], desk: &mut Desk<'_>) {
        // Each seat gets as many lanes as any other, so that all end together.
        let lanes = SEATS * vertices.len().div_ceil(SEATS * LANE_LENGTHS[1]);
        let length = vertices.len().div_ceil(lanes).max(LANE_LENGTHS[0]);
        let mut queue = Queue { lanes: vertices.chunks(length), cold: vertices.iter() };
        self.prefetch(&mut queue, SEATS * length);
        let mut seats =
            Seats { lanes: [Lane::new(&[]); WORD], walkers: [Wall::NONE; WORD], count: SEATS };
        self.insert_abreast(&mut seats, &mut queue, desk);
        for lane in &mut seats.lanes[..seats.count] {
            self.insert_singly(lane, usize::MAX, desk);
        }
        desk.put_off.sort_unstable();
    }

    /// Inserts lanes by batches until few are left.
    fn insert_abreast<'v>(
        &self,
        seats: &mut Seats<'v>,
        queue: &mut Queue<'v>,
        desk: &mut Desk<'_>,
    ) {
        // Entry `i` has the seats that have not moved on for more than `i` turns.
        let (mut stale, mut batch) = ([0; TURNS], Batch::new());
        self.seat(seats, bits::all(seats.count), queue, desk);
        while seats.count >= LEAST_SEATS {
            let Seats { lanes, walkers, count } = seats;
            let (all, arrived) = (bits::all(*count), self.conflicts(&walkers[..*count]));
            let blocked = self.step(walkers, all ^ arrived);
            let outcome = batch.insert(self.mesh, self.territory, (walkers, arrived), |walls| {
                self.conflicts(walls)
            });
            let failed = blocked | outcome.barred | stale[TURNS - 1] & all & !outcome.placed;
            let mut lost = failed;
            for seat in bits::places(outcome.placed) {
                lanes[seat].advance(batch.lead(seat));
                match lanes[seat].plain_start() {
                    Some((vertex, triangle)) => walkers[seat] = Wall::before(triangle, vertex),
                    None => lost |= 1 << seat,
                }
                lanes[seat].debt = lanes[seat].debt.saturating_sub(1);
                self.prefetch(queue, 1);
            }
            for seat in bits::places(failed) {
                // Where cavities share a corner, as on a long hull, batches go on failing.
                lanes[seat].debt += PENALTY;
                let count = (lanes[seat].debt / PENALTY).pow(2) as usize;
                self.insert_singly(&mut lanes[seat], count, desk);
            }
            let still = !(outcome.placed | failed);
            stale = std::array::from_fn(|i| if i == 0 { still } else { stale[i - 1] & still });
            self.seat(seats, lost, queue, desk);
        }
    }

    /// Gives each of the `lost` seats a walker, from its lane or from a new one, or else closes it.
    fn seat<'v>(
        &self,
        seats: &mut Seats<'v>,
        lost: u64,
        queue: &mut Queue<'v>,
        desk: &mut Desk<'_>,
    ) {
        for seat in bits::places_down(lost) {
            if let Some(walker) = self.next_walker(&mut seats.lanes[seat], queue, desk) {
                seats.walkers[seat] = walker;
            } else {
                seats.count -= 1;
                seats.lanes.swap(seat, seats.count);
                seats.walkers.swap(seat, seats.count);
            }
        }
    }

    fn next_walker<'v>(
        &self,
        lane: &mut Lane<'v>,
        queue: &mut Queue<'v>,
        desk: &mut Desk<'_>,
    ) -> Option<Wall> {
        loop {
            let Some(&vertex) = lane.rest.first() else {
                *lane = Lane::new(queue.lanes.next()?);
                // Sites that batches did not place have left the prefetching behind.
                let due = queue.lanes.len().saturating_sub(SEATS / 2) * lane.rest.len();
                let behind = queue.cold.len().saturating_sub(due);
                self.prefetch(queue, behind);
                continue;
            };
            match self.start(lane.last, vertex) {
                Some(triangle) => return Some(Wall::before(triangle, vertex)),
                None => lane.fail(&mut desk.put_off),
            }
        }
    }

    /// Asks for the memory of the next `count` cold sites.
    #[inline(always)]
    fn prefetch(&self, queue: &mut Queue<'_>, count: usize) {
        for &vertex in queue.cold.by_ref().take(count) {
            self.mesh.prefetch(vertex);
            prefetch_index(self.sites, vertex as usize);
        }
    }

    /// A bit for each of up to [`WORD`] walls, which is set if it falls.
    #[inline(never)]
    fn conflicts(&self, walls: &[Wall]) -> u64 {
        let screen = self.predicates.screen.filter(|_| self.sites[0].as_f64().is_some());
        let Screened { mut inside, outside, tied } =
            screen.map(|screen| screened(screen, self.mesh, self.sites, walls)).unwrap_or_default();
        let open = bits::all(walls.len()) ^ inside ^ outside ^ tied;
        let corners = self.mesh.corner_table();
        for i in bits::places(tied) {
            inside |=
                u64::from(self.probe(walls[i].hub).wins_tie(corners(walls[i].side.triangle())))
                    << i;
        }
        for i in bits::places(open) {
            inside |=
                u64::from(self.probe(walls[i].hub).conflicts(corners(walls[i].side.triangle())))
                    << i;
        }
        inside
    }

    /// Moves each of the `chosen` one triangle towards its site. Returns those that cannot move.
    #[inline(never)]
    fn step(&self, walkers: &mut [Wall; WORD], chosen: u64) -> u64 {
        let (mesh, territory, mut blocked) = (self.mesh, self.territory, 0);
        for seat in bits::places(chosen) {
            let Wall { side, hub, .. } = &mut walkers[seat];
            let exit = self.probe(*hub).exit(mesh.corners(side.triangle()));
            match exit.map(|exit| mesh.twin(Side::new(side.triangle(), exit))) {
                Some(entry) if territory.holds(mesh.apex(entry)) => *side = entry,
                _ => blocked |= 1 << seat,
            }
        }
        blocked
    }
}

/// The ghost's placeholder keeps its triangles from being settled. This is compiled once for each
/// instruction set.
#[inline(never)]
fn screened<T: Scalar>(screen: Screen, mesh: &Mesh, sites: &[Site<T>], walls: &[Wall]) -> Screened {
    let corners = mesh.corner_table();
    screen.run(
        walls,
        #[inline(always)]
        move |wall| {
            let [a, b, c] = corners(wall.side.triangle());
            let place = |vertex: u32| sites[vertex as usize].to_f64();
            [place(a), place(b), place(c), place(wall.hub)]
        },
    )
}
