//! The sides of a cavity, and the fan that is built on them.

use prefetch_index::prefetch_index;

use super::store::{Slot, Triangle};
use super::{Mesh, Side};

/// A side that stands between a new vertex and a triangle, and falls if the two are in conflict. As a
/// side of a cavity it knows its place in the fan, so walls can be kept in any order.
#[derive(Clone, Copy)]
pub(crate) struct Wall {
    /// Of the triangle beyond.
    pub(crate) side: Side,
    pub(crate) hub: u32,
    /// The triangle that will stand on it if it stays, and the next one counter-clockwise.
    triangle: u32,
    next: u32,
}

impl Wall {
    pub(crate) const NONE: Self = Self::before(0, 0);

    /// A wall of no cavity, which only says what to test.
    #[inline(always)]
    pub(crate) const fn before(triangle: u32, hub: u32) -> Self {
        Self { side: Side::new(triangle, 0), hub, triangle: 0, next: 0 }
    }

    /// The walls of a cavity that is just the triangle beyond this one.
    #[inline(always)]
    pub(super) fn around(self, all: &[Triangle]) -> [Self; 3] {
        let (start, [first, second]) = (self.side.triangle(), Mesh::room_of(self.hub));
        let twins = &self.beyond(all).twins;
        let wall =
            |i: usize, triangle, next| Self { side: Side(twins[i].get()), triangle, next, ..self };
        [wall(0, start, first), wall(1, first, second), wall(2, second, start)]
    }

    #[inline(always)]
    pub(super) fn beyond(self, all: &[Triangle]) -> &Triangle {
        &all[self.side.triangle() as usize]
    }

    /// Asks for the triangle beyond to be brought into the cache.
    #[inline(always)]
    pub(super) fn prefetch(self, all: &[Triangle]) {
        prefetch_index(all, self.side.triangle() as usize);
    }

    /// The corner that the cavity gains if the wall falls.
    #[inline(always)]
    pub(super) fn apex(self, all: &[Triangle]) -> u32 {
        self.beyond(all).corners[self.side.turned(2)].get()
    }

    /// The two walls that take its place. The triangle between them is free for the fan.
    #[inline(always)]
    pub(super) fn fall(self, all: &[Triangle]) -> [Self; 2] {
        let side = |steps| Side(self.beyond(all).twins[self.side.turned(steps)].get());
        let freed = self.side.triangle();
        [
            Self { side: side(1), next: freed, ..self },
            Self { side: side(2), triangle: freed, ..self },
        ]
    }

    /// Writes the wall's share of the fan.
    #[inline(always)]
    pub(super) fn build(self, all: &[Triangle], spokes: &[Slot], lead: &mut Lead) {
        let Self { side, hub, triangle, next } = self;
        let to = self.beyond(all).corners[side.index()].get();
        self.beyond(all).twins[side.index()].set(Side::new(triangle, 0).0);
        let here = &all[triangle as usize];
        here.corners[1].set(to);
        here.corners[2].set(hub);
        here.twins[0].set(side.0);
        here.twins[1].set(Side::new(next, 2).0);
        let after = &all[next as usize];
        after.corners[0].set(to);
        after.twins[2].set(Side::new(triangle, 1).0);
        spokes[to as usize].set(Side::new(next, 0).0);
        lead.0 = lead.0.min(u64::from(to.wrapping_sub(hub)) << 32 | u64::from(triangle));
    }

    /// Gives the hub its spoke, once its fan is built.
    #[inline(always)]
    pub(super) fn finish(self, spokes: &[Slot]) {
        spokes[self.hub as usize].set(Side::new(Mesh::room_of(self.hub)[1], 2).0);
    }

    /// Gives the corner that the wall leads to a spoke again, in a cavity that is given up.
    #[cold]
    #[inline(always)]
    pub(super) fn abandon(self, mesh: &Mesh) {
        mesh.spokes[mesh.origin(self.side) as usize].set(mesh.twin(self.side).next().0);
    }
}

/// The triangle of a fan whose corner comes soonest after the hub. Vertices are numbered along a path
/// through space, so it faces the next one to go in.
#[derive(Clone, Copy)]
pub(super) struct Lead(u64);

impl Lead {
    pub(super) const NONE: Self = Self(u64::MAX);

    #[inline(always)]
    pub(super) fn triangle(self) -> u32 {
        self.0 as u32
    }
}
