//! Many cavities at once, for vertices that are far apart.
//!
//! One cavity is a chain of questions, each of which waits for the last and none of which a processor
//! can foresee. A batch asks those of all its cavities in one flat loop, and collects the answers without
//! a branch. The guard is that of [`Cavity`](super::Cavity), made stricter: a triangle joins only if its
//! third corner is on no cavity of the batch. So the cavities are disks with no corner in common, and
//! filling them together is the same as filling them in turn.

use super::wall::{Lead, Wall};
use super::{Mesh, NONE, Territory};
use crate::bits::{self, WORD};

/// Room for the walls of a batch, which is twice what most need.
const ROOM: usize = 512;

/// Scratch space for one batch after another, with a seat for each of up to [`WORD`] vertices.
///
/// Until the batch is filled, the corners on its cavities have no spoke.
pub(crate) struct Batch {
    /// The first `count` are in use. The seat of each is at the same place.
    walls: [Wall; ROOM],
    seats: [u8; ROOM],
    count: usize,
    /// For each run of walls: its start, and a bit for each wall that is on a rim.
    rims: Vec<(usize, u64)>,
    leads: [Lead; WORD],
    outcome: Outcome,
}

/// A bit for each seat.
#[derive(Clone, Copy, Default)]
pub(crate) struct Outcome {
    /// The vertex has gone in.
    pub(crate) placed: u64,
    /// Its cavity reaches out of the territory, so there is no use in another batch.
    pub(crate) barred: u64,
}

impl Batch {
    pub(crate) fn new() -> Self {
        Self {
            walls: [Wall::NONE; ROOM],
            seats: [0; ROOM],
            count: 0,
            rims: Vec::new(),
            leads: [Lead::NONE; WORD],
            outcome: Outcome::default(),
        }
    }

    /// Inserts the vertex of each of the `chosen` among `starts`, whose triangles must be in conflict.
    /// `conflicts` answers up to [`WORD`] questions with a bit each.
    ///
    /// A cavity that meets another, leaves the territory or finds no room stays as it was.
    #[inline(always)]
    pub(crate) fn insert(
        &mut self,
        mesh: &Mesh,
        territory: Territory,
        (starts, chosen): (&[Wall; WORD], u64),
        conflicts: impl Fn(&[Wall]) -> u64,
    ) -> Outcome {
        self.begin(mesh, territory, starts, chosen);
        let mut start = 0;
        while start < self.count {
            let end = self.count.min(start + WORD);
            let fallen = self.widen(mesh, territory, start, conflicts(&self.walls[start..end]));
            self.rims.push((start, bits::all(end - start) ^ fallen));
            start = end;
        }
        self.fill(mesh, starts);
        self.outcome
    }

    #[inline(always)]
    fn give_up(&mut self, seat: u8, is_barred: bool) {
        self.outcome.placed &= !(1 << seat);
        self.outcome.barred |= u64::from(is_barred) << seat;
    }

    /// Makes a cavity of each triangle, unless one of its corners is taken.
    fn begin(&mut self, mesh: &Mesh, territory: Territory, starts: &[Wall; WORD], chosen: u64) {
        let (all, own, mut count) = (&mesh.triangles[..], territory.part_of(&mesh.spokes), 0);
        let mark = |corner: u32| own.get(territory.place(corner));
        (self.outcome, self.leads) = (Outcome { placed: chosen, barred: 0 }, [Lead::NONE; WORD]);
        for seat in bits::places(chosen) {
            let [a, b, c] = starts[seat].beyond(all).corners();
            if let Some(a) = mark(a)
                && let Some(b) = mark(b)
                && let Some(c) = mark(c)
            {
                if a.get() == NONE || b.get() == NONE || c.get() == NONE || count > ROOM - 3 {
                    self.give_up(seat as u8, false);
                    continue;
                }
                [a, b, c].into_iter().for_each(|mark| mark.set(NONE));
                [self.walls[count], self.walls[count + 1], self.walls[count + 2]] =
                    starts[seat].around(all);
                self.walls[count..count + 3].iter().for_each(|wall| wall.prefetch(all));
                self.seats[count..count + 3].fill(seat as u8);
                count += 3;
            } else {
                self.give_up(seat as u8, true);
            }
        }
        self.count = count;
    }

    /// Replaces walls from `start` on by the two beyond each. Returns those for which the guard allowed it.
    fn widen(&mut self, mesh: &Mesh, territory: Territory, start: usize, falling: u64) -> u64 {
        let (all, own) = (&mesh.triangles[..], territory.part_of(&mesh.spokes));
        let (mut count, mut held) = (self.count, 0);
        for i in bits::places(falling) {
            // The remainder spares bounds checks.
            let place = (start + i) % ROOM;
            let mark = own.get(territory.place(self.walls[place].apex(all)));
            let Some(mark) = mark.filter(|mark| mark.get() != NONE && count < ROOM - 1) else {
                self.give_up(self.seats[place], mark.is_none());
                held |= 1 << i;
                continue;
            };
            mark.set(NONE);
            [self.walls[count], self.walls[count + 1]] = self.walls[place].fall(all);
            self.walls[count].prefetch(all);
            self.walls[count + 1].prefetch(all);
            [self.seats[count], self.seats[count + 1]] = [self.seats[place]; 2];
            count += 2;
        }
        self.count = count;
        falling ^ held
    }

    /// Replaces each cavity that is clear by a fan, and gives the corners of the others their spokes back.
    fn fill(&mut self, mesh: &Mesh, starts: &[Wall; WORD]) {
        for i in 0..self.rims.len() {
            self.fill_run(mesh, self.rims[i]);
        }
        self.rims.clear();
        bits::places(self.outcome.placed).for_each(|seat| starts[seat].finish(&mesh.spokes));
    }

    /// Kept apart, since its loop needs every register.
    #[inline(never)]
    fn fill_run(&mut self, mesh: &Mesh, (start, rim): (usize, u64)) {
        let (all, spokes) = (&mesh.triangles[..], &mesh.spokes[..]);
        for i in bits::places(rim) {
            let place = (start + i) % ROOM;
            let seat = usize::from(self.seats[place]) % WORD;
            if self.outcome.placed >> seat & 1 == 1 {
                self.walls[place].build(all, spokes, &mut self.leads[seat]);
            } else {
                self.walls[place].abandon(mesh);
            }
        }
    }

    /// The [`Lead`] of a seat's fan.
    #[inline(always)]
    pub(crate) fn lead(&self, seat: usize) -> u32 {
        self.leads[seat].triangle()
    }
}
