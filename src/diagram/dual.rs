//! Which triangles and sides of the mesh are vertices and edges of the diagram.
//!
//! A triangle with the ghost, or whose circle has no centre, is no vertex: the edges at it run on to
//! infinity. A triangle of the second kind also takes away one edge (Onishi §4.1).

use super::Voronoi;
use crate::exact::Scalar;
use crate::mesh::{GHOST, Side};
use crate::shape::vector::midpoint;
use crate::shape::{Curve, Point};
use crate::space::{Site, Space};

/// What a triangle is to the diagram.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Vertex,
    /// No vertex, and each side whose bit is set is no edge.
    Open(u8),
    /// A triangle with the ghost, or an unused one.
    Outer,
}

impl Role {
    #[inline]
    pub(crate) fn of<T: Scalar>(space: &impl Space<T>, triangle: Option<[&Site<T>; 3]>) -> Self {
        match triangle.map(|triangle| space.open_side(triangle)) {
            None => Self::Outer,
            Some(None) => Self::Vertex,
            Some(Some(side)) => Self::Open(1 << (side % 3)),
        }
    }

    #[inline]
    pub(crate) fn drops(self, side: Side) -> bool {
        matches!(self, Self::Open(sides) if sides >> side.index() & 1 == 1)
    }
}

/// The centre of a triangle that is a vertex. An inexact space may deny it one after all.
#[inline(always)]
pub(crate) fn center_of<T: Scalar>(space: &impl Space<T>, triangle: [&Site<T>; 3]) -> Point {
    space.center(triangle).unwrap_or_else(|| midpoint(triangle[0].to_f64(), triangle[1].to_f64()))
}

/// The bisector between two centres, ending exactly at their pictures.
#[inline]
pub(crate) fn bisector_between<T: Scalar>(
    space: &impl Space<T>,
    [a, b]: [&Site<T>; 2],
    ends: [Option<Point>; 2],
) -> Curve {
    space.bisector(a, b, ends).ending_at(ends.map(|end| end.map(|end| space.to_picture(end))))
}

impl<S: Space<T>, T: Scalar> Voronoi<S, T> {
    #[inline]
    pub(super) fn role(&self, triangle: u32) -> Role {
        let is_used = self.core.mesh.is_used(triangle);
        Role::of(&self.space, is_used.then(|| self.core.triangle(triangle)).flatten())
    }

    /// Whether the ends of `side` are neighbours, if only across an edge of no length.
    #[inline]
    pub(super) fn joins_sites(&self, side: Side, role: impl Fn(u32) -> Role) -> bool {
        let mesh = &self.core.mesh;
        let stays = |side: Side| mesh.origin(side) != GHOST && !role(side.triangle()).drops(side);
        stays(side) && stays(mesh.twin(side))
    }

    /// Whether the triangles on both sides of `side` are one and the same vertex.
    pub(super) fn is_diagonal(&self, side: Side) -> bool {
        let (mesh, twin) = (&self.core.mesh, self.core.mesh.twin(side));
        let side = side.min(twin);
        let corners =
            [mesh.target(side), mesh.apex(side), mesh.origin(side), mesh.apex(mesh.twin(side))];
        !corners.contains(&GHOST)
            && corners[1] != corners[3]
            && self.space.same_center(corners.map(|vertex| self.core.site(vertex)))
            && [side, mesh.twin(side)].iter().all(|side| self.role(side.triangle()) == Role::Vertex)
    }

    /// Whether `side` is dual to an edge of the diagram.
    pub(super) fn is_edge(&self, side: Side) -> bool {
        self.joins_sites(side, |triangle| self.role(triangle))
            && !self.is_seam(side)
            && !self.is_diagonal(side)
    }

    /// The centre, in the model, of a triangle that is in use and has no ghost.
    #[inline(always)]
    pub(super) fn center(&self, triangle: u32) -> Point {
        let [a, b, c] = self.core.mesh.corners(triangle);
        center_of(&self.space, [self.core.site(a), self.core.site(b), self.core.site(c)])
    }

    /// The edge dual to `side`, with the side's origin on its left. It runs from the triangle on
    /// the side's right to the one on its left, whose centres are `ends`.
    #[inline(never)]
    pub(super) fn curve(&self, side: Side, ends: [Option<Point>; 2]) -> Curve {
        let mesh = &self.core.mesh;
        bisector_between(
            &self.space,
            [mesh.origin(side), mesh.target(side)].map(|vertex| self.core.site(vertex)),
            ends,
        )
    }
}
