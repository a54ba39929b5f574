//! The guarded cavity: the one way in which a vertex enters the mesh.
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

/// Scratch space for one insertion after another.
#[derive(Clone, Default)]
pub(crate) struct Cavity {
    /// Sides still to try, seen from outside, each with the corner that the rim goes on to.
    pending: Vec<(Side, u32)>,
    /// Counter-clockwise: each side of the rim, seen from outside, with the corner before it.
    rim: Vec<(Side, u32)>,
    triangles: Vec<u32>,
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
        let corners = mesh.corners(start);
        let outside = |i| mesh.twin(Side::new(start, i));
        for corner in corners {
            mesh.spokes[corner as usize].set(NONE);
        }
        self.rim.clear();
        self.pending.clear();
        self.triangles.clear();
        self.triangles.push(start);
        self.pending.extend([(outside(2), corners[0]), (outside(1), corners[2])]);
        let (mut side, mut from, mut to) = (outside(0), corners[0], corners[1]);
        loop {
            let apex = mesh.apex(side);
            if conflicts([to, from, apex]) {
                if !territory.holds(apex) {
                    self.abandon(mesh);
                    return false;
                }
                let mark = &mesh.spokes[apex as usize];
                if mark.get() != NONE {
                    mark.set(NONE);
                    self.triangles.push(side.triangle());
                    self.pending.push((mesh.twin(side.previous()), to));
                    (side, to) = (mesh.twin(side.next()), apex);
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
    pub(crate) fn corners(&self) -> impl Iterator<Item = u32> + Clone {
        self.rim.iter().map(|&(_, corner)| corner)
    }

    /// Replaces the cavity by a fan about `vertex`, using the two unused triangles in `room`.
    /// Returns a triangle of the fan.
    #[inline(always)]
    pub(crate) fn fill(&mut self, mesh: &Mesh, vertex: u32, room: [u32; 2]) -> u32 {
        self.triangles.extend(room);
        let mut after = self.triangles[0];
        let mut to = self.rim[0].1;
        let mut here = room[1];
        for (i, &(outside, from)) in self.rim.iter().enumerate().rev() {
            let before = if i == 0 { room[1] } else { self.triangles[i - 1] };
            let twins = [outside, Side::new(after, 2), Side::new(before, 1)];
            mesh.triangles[here as usize].set([from, to, vertex], twins);
            mesh.set_twin(outside, Side::new(here, 0));
            mesh.spokes[from as usize].set(Side::new(here, 0).0);
            (after, here, to) = (here, before, from);
        }
        mesh.spokes[vertex as usize].set(Side::new(room[1], 2).0);
        room[1]
    }
}
