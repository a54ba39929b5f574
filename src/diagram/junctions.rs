//! Where to draw the vertex of each triangle of a mesh.

use super::dual::Role;
use crate::mesh::{Mesh, Side};
use crate::shape::Point;
use crate::shape::vector::{half_span, reach};
use crate::threads;

/// Each vertex is computed once, and vertices that floats cannot order are drawn as one.
pub(crate) struct Junctions {
    roles: Vec<Role>,
    centers: Vec<Point>,
}

impl Junctions {
    /// `center` is asked only about vertices; `ends` gives the two sites at a side between them.
    pub(crate) fn new(
        mesh: &Mesh,
        role: impl Fn(u32) -> Role + Sync + Send,
        center: impl Fn(u32) -> Point + Sync + Send,
        ends: impl Fn(Side) -> [Point; 2] + Sync,
    ) -> Self {
        let roles = threads::generate(mesh.triangle_room(), |triangle| role(triangle as u32));
        let centers = threads::generate(roles.len(), |triangle| match roles[triangle] {
            Role::Vertex => center(triangle as u32),
            _ => [f64::NAN; 2],
        });
        let mut junctions = Self { roles, centers };
        junctions.merge(mesh, ends);
        junctions
    }

    /// Moves each vertex that is within rounding of an earlier neighbour onto it. All in a cluster
    /// are compared with its first, so none moves by more than a few ulps.
    fn merge(&mut self, mesh: &Mesh, ends: impl Fn(Side) -> [Point; 2] + Sync) {
        let is_close = |centers: &[Point], seed: Point, side: Side| {
            let gap = reach(half_span(seed, centers[side.triangle() as usize]));
            !centers[side.triangle() as usize][0].is_nan() && {
                let [a, b] = ends(side);
                gap <= 4.0 * f64::EPSILON * reach(seed).max(reach(a))
                    && 16.0 * gap < reach(half_span(a, b))
            }
        };
        let seeds = threads::blocks(self.roles.len(), |block| {
            let is_seed = |&triangle: &u32| {
                let seed = self.centers[triangle as usize];
                let differs = |side: Side| {
                    side.triangle() > triangle && self.centers[side.triangle() as usize] != seed
                };
                !seed[0].is_nan()
                    && mesh
                        .across(triangle)
                        .into_iter()
                        .any(|side| differs(side) && is_close(&self.centers, seed, side))
            };
            block.map(|triangle| triangle as u32).filter(is_seed).collect::<Vec<_>>()
        });
        let mut is_placed = vec![false; self.roles.len()];
        let mut pending = Vec::new();
        for first in seeds.into_iter().flatten() {
            if std::mem::replace(&mut is_placed[first as usize], true) {
                continue;
            }
            let seed = self.centers[first as usize];
            pending.extend(mesh.across(first));
            while let Some(side) = pending.pop() {
                let triangle = side.triangle();
                if !is_placed[triangle as usize] && is_close(&self.centers, seed, side) {
                    (is_placed[triangle as usize], self.centers[triangle as usize]) = (true, seed);
                    pending.extend(mesh.across(triangle));
                }
            }
        }
    }

    #[inline]
    pub(crate) fn role(&self, triangle: u32) -> Role {
        self.roles[triangle as usize]
    }

    #[inline]
    pub(crate) fn center(&self, triangle: u32) -> Option<Point> {
        (self.role(triangle) == Role::Vertex).then(|| self.centers[triangle as usize])
    }
}
