//! Finding the site nearest to a point, down a hierarchy of ever denser samples (Devillers).
//!
//! It needs only the space's predicates, and the expected number of steps is logarithmic wherever the
//! sites lie.

use std::cmp::Ordering;

use super::Predicates;
use super::hubs::HUB_DEGREE;
use super::triangulation::Level;
use super::{Sorted, Triangulation};
use crate::bits::scrambled;
use crate::exact::{Scalar, predicates as plane};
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
        space: &dyn Space<T>,
        point: &Site<T>,
        start: u32,
        steps: usize,
        home: impl Fn(u32) -> u32,
        nearer: impl Fn(&Site<T>, &Site<T>) -> Ordering,
    ) -> Descent {
        let (mut here, mut before) = (start, GHOST);
        for _ in 0..steps.min(self.len) {
            let (mut best, mut is_tied) = (here, false);
            let mut compare = |other: u32| {
                if other != GHOST && other != before {
                    let order = nearer(self.site(other), self.site(best));
                    best = if order.is_lt() { other } else { best };
                    is_tied |= order.is_eq();
                }
            };
            for (count, other) in self.mesh.neighbors(here).enumerate() {
                if count == HUB_DEGREE {
                    self.neighbors_toward(space, here, point).into_iter().for_each(compare);
                    break;
                }
                compare(other);
            }
            if best == here {
                return Descent { vertex: here, is_nearest: true, is_tied };
            }
            (before, here) = (here, home(best));
        }
        Descent { vertex: here, is_nearest: false, is_tied: false }
    }

    /// Of the mesh as it is, where copies are sites of their own.
    pub(super) fn nearest_vertex(
        &self,
        predicates: &Predicates<'_, T>,
        point: &Site<T>,
    ) -> Option<u32> {
        let (space, start) = (predicates.space, self.vertex_near(predicates, point)?);
        let is_periodic = space.period().is_some();
        let nearer = |a: &Site<T>, b: &Site<T>| match is_periodic {
            true => plane::nearer(&a.0, &b.0, &point.0),
            false => space.nearer(a, b, point),
        };
        Some(self.descend(space, point, start, usize::MAX, |vertex| vertex, nearer).vertex)
    }

    /// A vertex a few steps from the nearest, if there are any sites.
    pub(crate) fn vertex_near(
        &self,
        predicates: &Predicates<'_, T>,
        point: &Site<T>,
    ) -> Option<u32> {
        let sample = || {
            let is_chosen = |&vertex: &u32| is_sampled(vertex) && self.mesh.spoke(vertex).is_some();
            Box::new(
                self.subset(predicates, (1..self.sites.len() as u32).filter(is_chosen).collect()),
            )
        };
        let found = (self.len > FEW).then(|| self.above.get_or_init(sample)).and_then(|level| {
            Some(level.below[level.sample.nearest_vertex(predicates, point)? as usize])
        });
        // After wrong answers, a site that has been removed may linger in the sample.
        found.filter(|&vertex| self.mesh.spoke(vertex).is_some()).or_else(|| self.any_vertex())
    }

    /// The triangulation of the `chosen` vertices alone. Other threads may be waiting for it.
    pub(super) fn subset(&self, predicates: &Predicates<'_, T>, chosen: Vec<u32>) -> Level<T> {
        threads::alone(|| {
            let Sorted { sites, inputs, .. } =
                Sorted::new(chosen.iter().map(|&vertex| self.site(vertex).clone()).collect());
            let below = |place: u32| if place == NONE { GHOST } else { chosen[place as usize] };
            let below = inputs.into_iter().map(below).collect();
            Level { sample: Self::build(predicates, sites), below }
        })
    }

    /// The triangles whose circles hold `point`, ghost ones included, and the sides round them
    /// counter-clockwise. The space must be exact, and `near` the vertex nearest to the point.
    pub(crate) fn conflict_region(
        &self,
        predicates: &Predicates<'_, T>,
        point: &Site<T>,
        near: u32,
    ) -> (Vec<[u32; 3]>, Vec<[u32; 2]>) {
        let (probe, mesh) = (self.probe(predicates, point), &self.mesh);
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
