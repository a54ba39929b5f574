//! What the triangles of a mesh are to the diagram that is dual to it.

use super::Side;

/// A triangle with the ghost, or whose circle has no centre, is no vertex: the edges at it run on to infinity.
/// A triangle of the second kind also takes away one edge (Onishi §4.1).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Role(u8);

impl Role {
    pub(crate) const VERTEX: Self = Self(8);

    /// A triangle with the ghost, or an unused one.
    pub(crate) const OUTER: Self = Self(16);

    /// No vertex, and each side whose bit is set is no edge.
    pub(crate) fn open(sides: u8) -> Self {
        Self(sides & 0b111)
    }

    #[inline]
    pub(crate) fn drops(self, side: Side) -> bool {
        self.0 >> side.index() & 1 == 1
    }
}
