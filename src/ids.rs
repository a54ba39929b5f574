//! Typed numbers for the parts of a diagram.

use std::fmt;

/// A site, and its cell: the site's position in the input. It never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SiteId(pub(crate) u32);

impl SiteId {
    /// The id of the site at this position in the input.
    pub fn new(index: usize) -> Self {
        // No diagram is large enough to have the last id.
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// The site's position in the input.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<usize> for SiteId {
    fn from(index: usize) -> Self {
        Self::new(index)
    }
}

impl fmt::Display for SiteId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A vertex of a diagram. It holds until the diagram is next changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(pub(crate) u32);

impl VertexId {
    /// The vertex's position in [`Voronoi::vertices`](crate::Voronoi::vertices).
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An edge of a diagram, in either direction. It holds until the diagram is next changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeId(pub(crate) crate::mesh::HalfEdge);

/// A Delaunay triangle. It holds until the diagram is next changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TriangleId(pub(crate) u32);

impl TriangleId {
    /// The triangle's position in [`Voronoi::triangles`](crate::Voronoi::triangles).
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<usize> for TriangleId {
    fn from(index: usize) -> Self {
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }
}
