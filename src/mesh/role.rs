//! What the triangles of a mesh are to the diagram that is dual to it.

use super::HalfEdge;

/// Whether a triangle is dual to a Voronoi vertex.
///
/// It is not if it has the ghost as a corner, or if its circle has no centre. The Voronoi edges at
/// it then run on to infinity. A triangle without a centre also has an *open side*, which is dual
/// to no Voronoi edge at all (Onishi §4.1).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Role(u8);

impl Role {
    pub(crate) const VERTEX: Self = Self(8);

    /// A triangle with the ghost, or an unused one.
    pub(crate) const OUTER: Self = Self(16);

    /// A triangle without a centre. Bit `i` of `sides` is set if half-edge `i` is an open side.
    pub(crate) fn open(sides: u8) -> Self {
        Self(sides & 0b111)
    }

    /// Whether the edge of two `twins` is dual to no Voronoi edge. One that has a vertex at either end always is dual to one.
    #[inline]
    pub(crate) fn drop_edge(twins: [HalfEdge; 2], role: impl Fn(u32) -> Self) -> bool {
        let first = role(twins[0].triangle());
        first != Self::VERTEX && {
            let second = role(twins[1].triangle());
            second != Self::VERTEX && (first.drops(twins[0]) || second.drops(twins[1]))
        }
    }

    /// Whether `half_edge`, which is in this triangle, is an open side.
    #[inline]
    pub(crate) fn drops(self, half_edge: HalfEdge) -> bool {
        self.0 >> half_edge.index() & 1 == 1
    }
}
