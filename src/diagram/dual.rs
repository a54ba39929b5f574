//! Which triangles and sides of the mesh are vertices and edges of the diagram.

use super::Voronoi;
use crate::exact::Scalar;
use crate::mesh::{GHOST, Role, Side};
use crate::shape::{Curve, Point};
use crate::space::{Space, bisector_between};

impl<S: Space<T> + ?Sized, T: Scalar> Voronoi<S, T> {
    #[inline]
    pub(super) fn role(&self, triangle: u32) -> Role {
        self.core.role(&self.space, triangle)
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
            && [side, mesh.twin(side)].iter().all(|side| self.role(side.triangle()) == Role::VERTEX)
    }

    /// Whether `side` is dual to an edge of the diagram.
    pub(super) fn is_edge(&self, side: Side) -> bool {
        self.core.joins_sites(side, |triangle| self.role(triangle))
            && !self.is_seam(side)
            && !self.is_diagonal(side)
    }

    /// The centre, in the model, of a triangle that is in use and has no ghost.
    #[inline(always)]
    pub(super) fn center(&self, triangle: u32) -> Point {
        self.core.center(&self.space, triangle)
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
