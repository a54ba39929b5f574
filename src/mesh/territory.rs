//! How threads share one mesh.

use std::ops::Range;

use super::{GHOST, NONE};

/// The vertices that one thread may work among.
///
/// A thread replaces only triangles whose corners are all its own, and otherwise touches only
/// sides that start or end at its own vertices. So threads with separate territories never meet.
///
/// A single cavity may have the ghost as a corner too. Threads then all write the ghost's spoke, but none
/// reads it, and [`settle_ghost`](super::Mesh::settle_ghost) must follow.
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
        self.place(vertex) < self.count as usize
    }

    /// Whether a single cavity may have this corner.
    #[inline(always)]
    pub(crate) fn admits(self, vertex: u32) -> bool {
        self.holds(vertex) || vertex == GHOST
    }

    /// The territory's part of a table by vertex.
    #[inline(always)]
    pub(super) fn part_of<A>(self, table: &[A]) -> &[A] {
        let rest = &table[self.first as usize..];
        &rest[..rest.len().min(self.count as usize)]
    }

    /// The index of a vertex in such a part, which is out of range for a stranger.
    #[inline(always)]
    pub(super) fn place(self, vertex: u32) -> usize {
        vertex.wrapping_sub(self.first) as usize
    }
}
