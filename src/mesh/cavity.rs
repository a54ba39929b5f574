//! The guarded cavity: how a vertex enters the mesh, alone or in a [`Batch`](super::Batch).
//!
//! The cavity is the dual of Iri and Sugihara's tree T. Their properties (11) and (12), and Yamada
//! and Sugihara's `next2`, come to one rule: a triangle joins only across a side of the cavity, and
//! only if its third corner is not yet on the cavity. The cavity is then a disk with every corner
//! on its rim, so filling it with a fan loses no vertex and doubles no edge.

use std::ops::Range;

use super::{Mesh, NONE, Side};

/// The vertices that one thread may work among.
///
/// A thread replaces only triangles whose corners are all its own, and otherwise touches only
/// sides that start or end at its own vertices. So threads with separate territories never meet.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Territory {
    first: u32,
    count: u32,
}

impl Territory {
    pub(crate) const ALL: Self = Self { first: 0, count: NONE };

    pub(crate) fn new(vertices: Range<u32>) -> Self {
        Self { first: vertices.start, count: vertices.end - vertices.start }
    }

    #[inline(always)]
    pub(crate) fn holds(self, vertex: u32) -> bool {
        vertex.wrapping_sub(self.first) < self.count
    }
}

/// The triangle of a fan whose corner comes soonest after the hub. Vertices are numbered along a path
/// through space, so it faces the next one to go in.
#[derive(Clone, Copy)]
pub(super) struct Lead(u64);

impl Lead {
    pub(super) const NONE: Self = Self(u64::MAX);

    #[inline(always)]
    pub(super) fn offer(&mut self, hub: u32, corner: u32, triangle: u32) {
        self.0 = self.0.min(u64::from(corner.wrapping_sub(hub)) << 32 | u64::from(triangle));
    }

    #[inline(always)]
    pub(super) fn triangle(self) -> u32 {
        self.0 as u32
    }
}

/// Scratch space for one insertion after another.
#[derive(Clone)]
pub(crate) struct Cavity {
    /// Sides still to try, seen from outside, each with the corner that the rim goes on to.
    pending: Vec<(Side, u32)>,
    /// Counter-clockwise: each side of the rim, seen from outside, with the corner before it.
    rim: Vec<(Side, u32)>,
    triangles: Vec<u32>,
}

impl Default for Cavity {
    /// With room for most cavities, so that a small diagram does not grow its lists step by step.
    fn default() -> Self {
        Self {
            pending: Vec::with_capacity(16),
            rim: Vec::with_capacity(16),
            triangles: Vec::with_capacity(16),
        }
    }
}

impl Cavity {
    /// Grows a cavity from `start` over the triangles that `conflicts` names by their corners.
    ///
    /// Returns false, with the mesh as it was, if the cavity would leave the territory. Otherwise
    /// [`fill`](Self::fill) or [`abandon`](Self::abandon) must follow: until then the corners on
    /// the cavity are marked by having no spoke.
    #[inline(always)]
    pub(crate) fn dig(
        &mut self,
        mesh: &Mesh,
        start: u32,
        territory: Territory,
        mut conflicts: impl FnMut([u32; 3]) -> bool,
    ) -> bool {
        let (all, spokes, corners) = (&mesh.triangles[..], &mesh.spokes[..], mesh.corners(start));
        let outside = |i| mesh.twin(Side::new(start, i));
        for corner in corners {
            spokes[corner as usize].set(NONE);
        }
        self.rim.clear();
        self.pending.clear();
        self.triangles.clear();
        self.triangles.push(start);
        self.pending.extend([(outside(2), corners[0]), (outside(1), corners[2])]);
        let (mut side, mut from, mut to) = (outside(0), corners[0], corners[1]);
        loop {
            let beyond = &all[side.triangle() as usize];
            let apex = beyond.corners[side.turned(2)].get();
            if conflicts([to, from, apex]) {
                if !territory.holds(apex) {
                    self.abandon(mesh);
                    return false;
                }
                let mark = &spokes[apex as usize];
                if mark.get() != NONE {
                    mark.set(NONE);
                    self.triangles.push(side.triangle());
                    self.pending.push((Side(beyond.twins[side.turned(2)].get()), to));
                    (side, to) = (Side(beyond.twins[side.turned(1)].get()), apex);
                    continue;
                }
            }
            self.rim.push((side, from));
            from = to;
            let Some(next) = self.pending.pop() else { return true };
            (side, to) = next;
        }
    }

    /// Leaves the mesh as it was before the digging.
    #[cold]
    pub(crate) fn abandon(&self, mesh: &Mesh) {
        for &triangle in &self.triangles {
            for (i, corner) in mesh.corners(triangle).into_iter().enumerate() {
                mesh.spokes[corner as usize].set(Side::new(triangle, i).0);
            }
        }
    }

    /// The corners on the cavity, counter-clockwise.
    pub(crate) fn corners(&self) -> impl ExactSizeIterator<Item = u32> + Clone {
        self.rim.iter().map(|&(_, corner)| corner)
    }

    /// Replaces the cavity by a fan about `vertex`, using the two unused triangles in `room`.
    /// Returns the fan's [`Lead`].
    #[inline(always)]
    pub(crate) fn fill(&mut self, mesh: &Mesh, vertex: u32, room: [u32; 2]) -> u32 {
        let (all, spokes) = (&mesh.triangles[..], &mesh.spokes[..]);
        self.triangles.push(room[0]);
        let mut lead = Lead::NONE;
        let mut fill = |[before, here, after]: [u32; 3], (outside, from): (Side, u32), to: u32| {
            all[here as usize]
                .set([from, to, vertex], [outside, Side::new(after, 2), Side::new(before, 1)]);
            all[outside.triangle() as usize].twins[outside.index()].set(Side::new(here, 0).0);
            spokes[from as usize].set(Side::new(here, 0).0);
            lead.offer(vertex, from, here);
        };
        // The rim has one side more than the list has triangles. Its last side gets the other new one.
        let (mut before, mut here, mut wall) =
            (self.triangles[self.triangles.len() - 1], room[1], self.rim[self.rim.len() - 1]);
        for (&after, &next) in self.triangles.iter().zip(&self.rim) {
            fill([before, here, after], wall, next.1);
            (before, here, wall) = (here, after, next);
        }
        fill([before, here, room[1]], wall, self.rim[self.rim.len() - 1].1);
        spokes[vertex as usize].set(Side::new(room[1], 2).0);
        lead.triangle()
    }
}
