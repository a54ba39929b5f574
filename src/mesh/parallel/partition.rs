//! How threads share one mesh.

use std::ops::Range;

use crate::mesh::{GHOST, NONE};

/// The range of vertices that one thread may work on.
///
/// A thread replaces only triangles whose corners are all in its partition, and otherwise touches
/// only half-edges that start or end there. So threads with disjoint partitions never meet.
///
/// A cavity that is not part of a batch may also have the ghost as a corner. All threads then write
/// the ghost's outgoing half-edge, but none reads it, and
/// [`reset_ghost`](crate::mesh::Mesh::reset_ghost) must follow.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Partition {
    first: u32,
    count: u32,
}

impl Partition {
    pub(crate) const ALL: Self = Self { first: 0, count: NONE };

    pub(crate) fn new(vertices: Range<u32>) -> Self {
        Self { first: vertices.start, count: vertices.end - vertices.start }
    }

    #[inline(always)]
    pub(crate) fn contains(self, vertex: u32) -> bool {
        self.offset(vertex) < self.count as usize
    }

    /// Whether a cavity that is not part of a batch may have this corner.
    #[inline(always)]
    pub(crate) fn admits(self, vertex: u32) -> bool {
        self.contains(vertex) || vertex == GHOST
    }

    /// The partition's slice of a table that is indexed by vertex.
    #[inline(always)]
    pub(super) fn part_of<A>(self, table: &[A]) -> &[A] {
        let rest = &table[self.first as usize..];
        &rest[..rest.len().min(self.count as usize)]
    }

    /// The index of a vertex in that slice. It is out of range for a vertex of another partition.
    #[inline(always)]
    pub(super) fn offset(self, vertex: u32) -> usize {
        vertex.wrapping_sub(self.first) as usize
    }
}
