//! Finding the site nearest to a point, down a hierarchy of ever denser samples (Devillers).
//!
//! It needs only the space's predicates, and the expected number of steps is logarithmic wherever the
//! sites lie.

use std::cmp::Ordering;

use super::triangulation::Level;
use super::{Sorted, Triangulation};
use crate::bits::scrambled;
use crate::exact::{Scalar, predicates};
use crate::mesh::{GHOST, NONE};
use crate::space::{Site, Space};
use crate::threads;

/// So few sites are searched without a sample.
const FEW: usize = 48;

/// Whether a vertex is among the one in sixteen that are in the level above.
pub(super) fn is_sampled(vertex: u32) -> bool {
    scrambled(vertex.into()) >> 60 == 0
}

/// Where a descent has ended.
pub(crate) struct Descent {
    pub(crate) vertex: u32,
    /// Whether no neighbour is nearer. It is not so only if the steps have run out.
    pub(crate) is_nearest: bool,
    /// Whether a neighbour is as near.
    pub(crate) is_tied: bool,
}

impl<T: Scalar> Triangulation<T> {
    /// Steps to ever nearer neighbours (Onishi §2.1), each replaced by its `home`. With right answers
    /// that ends at a nearest site.
    #[inline]
    pub(crate) fn descend(
        &self,
        start: u32,
        steps: usize,
        home: impl Fn(u32) -> u32,
        nearer: impl Fn(&Site<T>, &Site<T>) -> Ordering,
    ) -> Descent {
        let (mut here, mut before) = (start, GHOST);
        for _ in 0..steps.min(self.len) {
            let (mut best, mut is_tied) = (here, false);
            for other in
                self.mesh.neighbors(here).filter(|&other| other != GHOST && other != before)
            {
                let order = nearer(self.site(other), self.site(best));
                best = if order.is_lt() { other } else { best };
                is_tied |= order.is_eq();
            }
            if best == here {
                return Descent { vertex: here, is_nearest: true, is_tied };
            }
            (before, here) = (here, home(best));
        }
        Descent { vertex: here, is_nearest: false, is_tied: false }
    }

    /// Of the mesh as it is, where copies are sites of their own.
    pub(super) fn nearest_vertex(&self, space: &impl Space<T>, point: &Site<T>) -> Option<u32> {
        let nearer = |a: &Site<T>, b: &Site<T>| match space.period() {
            Some(_) => predicates::nearer(&a.0, &b.0, &point.0),
            None => space.nearer(a, b, point),
        };
        Some(
            self.descend(self.vertex_near(space, point)?, usize::MAX, |vertex| vertex, nearer)
                .vertex,
        )
    }

    /// A vertex a few steps from the nearest, if there are any sites.
    pub(crate) fn vertex_near(&self, space: &impl Space<T>, point: &Site<T>) -> Option<u32> {
        let level = (self.len > FEW)
            .then(|| self.above.get_or_init(|| threads::alone(|| self.sample(space))));
        let found = level.and_then(|level| {
            Some(level.below[level.sample.nearest_vertex(space, point)? as usize])
        });
        // After wrong answers, a site that has been removed may linger in the sample.
        found.filter(|&vertex| self.mesh.spoke(vertex).is_some()).or_else(|| self.any_vertex())
    }

    fn sample(&self, space: &impl Space<T>) -> Box<Level<T>> {
        let chosen: Vec<u32> = (1..self.sites.len() as u32)
            .filter(|&vertex| is_sampled(vertex) && self.mesh.spoke(vertex).is_some())
            .collect();
        let Sorted { sites, inputs, .. } =
            Sorted::new(chosen.iter().map(|&vertex| self.site(vertex).clone()).collect());
        let below: Vec<u32> = inputs
            .into_iter()
            .map(|place| if place == NONE { GHOST } else { chosen[place as usize] })
            .collect();
        Box::new(Level { sample: Self::build(space, sites), below })
    }

    /// The triangles whose circles hold `point`, ghost ones included, and the sides round them
    /// counter-clockwise. The space must be exact, and `near` the vertex nearest to the point.
    pub(crate) fn conflict_region(
        &self,
        space: &impl Space<T>,
        point: &Site<T>,
        near: u32,
    ) -> (Vec<[u32; 3]>, Vec<[u32; 2]>) {
        let (probe, mesh) = (self.probe(space, point), &self.mesh);
        let Some(start) = mesh
            .spokes(near)
            .map(|side| side.triangle())
            .find(|&triangle| probe.conflicts(mesh.corners(triangle)))
        else {
            return Default::default();
        };
        let (mut triangles, mut rim, mut pending) =
            (vec![mesh.corners(start)], Vec::new(), mesh.across(start).to_vec());
        while let Some(side) = pending.pop() {
            // Round a path, the ghost's triangles would lead back to the first.
            if self.path.is_none() && probe.conflicts(mesh.corners(side.triangle())) {
                triangles.push(mesh.corners(side.triangle()));
                pending.extend([mesh.twin(side.next()), mesh.twin(side.previous())]);
            } else {
                rim.push([mesh.target(side), mesh.origin(side)]);
            }
        }
        (triangles, rim)
    }
}
