//! Nearest-site searches, by Devillers's Delaunay hierarchy.
//!
//! Each level of the hierarchy is the triangulation of a random sixteenth of the level below. A
//! search moves from neighbour to nearer neighbour (Onishi §2.1), and the result on one level is
//! the start on the next. That needs only the space's predicates, and takes logarithmic expected
//! time wherever the sites lie. No search takes more steps than there are sites, whatever the space
//! answers.
//!
//! Read [`Triangulation::descend`] first. [`best_first`] lists further sites by distance, and
//! [`high_degree`] keeps both quick at a site with very many neighbours.

mod best_first;
mod high_degree;

use std::cmp::Ordering;

use crate::engine::Predicates;
use crate::engine::triangulation::Level;
use crate::engine::{Sorted, Triangulation};
use crate::exact::{Scalar, predicates as plane};
use crate::mesh::{GHOST, NONE};
use crate::space::{Site, Space};
use crate::support::bits::mix;
use crate::support::threads;
pub(crate) use best_first::{BestFirst, Query};
use high_degree::HIGH_DEGREE;
pub(super) use high_degree::NeighborIndexes;

/// A triangulation of up to this many sites has no level above it.
const MAX_TOP_LEVEL_SITES: usize = 48;

/// Whether a vertex is among the one in sixteen that are in the level above.
pub(in crate::engine) fn is_sampled(vertex: u32) -> bool {
    mix(vertex.into()) >> 60 == 0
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
    /// Moves to the neighbour that is nearest to `point` until none is nearer, or for at most
    /// `steps` steps. With right answers that ends at a nearest site. In a periodic space,
    /// `canonical` maps each copy of a site to its canonical vertex.
    #[inline]
    pub(crate) fn descend(
        &self,
        space: &dyn Space<T>,
        point: &Site<T>,
        start: u32,
        steps: usize,
        canonical: impl Fn(u32) -> u32,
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
                if count == HIGH_DEGREE {
                    self.neighbors_toward(space, here, point).into_iter().for_each(compare);
                    break;
                }
                compare(other);
            }
            if best == here {
                return Descent { vertex: here, is_nearest: true, is_tied };
            }
            (before, here) = (here, canonical(best));
        }
        Descent { vertex: here, is_nearest: false, is_tied: false }
    }

    /// The vertex nearest to `point`. In a periodic space, each copy counts as a site of its own.
    pub(in crate::engine) fn nearest_vertex(
        &self,
        predicates: &Predicates<'_, T>,
        point: &Site<T>,
    ) -> Option<u32> {
        let (space, start) = (predicates.space, self.vertex_near(predicates, point)?);
        let is_periodic = space.periods() != [None; 2];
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
            let is_chosen =
                |&vertex: &u32| is_sampled(vertex) && self.mesh.outgoing_edge(vertex).is_some();
            Box::new(
                self.subset(predicates, (1..self.sites.len() as u32).filter(is_chosen).collect()),
            )
        };
        let found =
            (self.len > MAX_TOP_LEVEL_SITES).then(|| self.above.get_or_init(sample)).and_then(
                |level| Some(level.below[level.sample.nearest_vertex(predicates, point)? as usize]),
            );
        // After wrong answers, a site that has been removed may linger in the sample.
        found
            .filter(|&vertex| self.mesh.outgoing_edge(vertex).is_some())
            .or_else(|| self.any_vertex())
    }

    /// The triangulation of the `chosen` vertices alone. It is built without the thread pool, since
    /// other threads may be waiting for it.
    pub(in crate::engine) fn subset(
        &self,
        predicates: &Predicates<'_, T>,
        chosen: Vec<u32>,
    ) -> Level<T> {
        threads::alone(|| {
            let Sorted { sites, inputs, .. } =
                Sorted::new(chosen.iter().map(|&vertex| self.site(vertex).clone()).collect());
            let below = |place: u32| if place == NONE { GHOST } else { chosen[place as usize] };
            let below = inputs.into_iter().map(below).collect();
            Level { sample: Self::build(predicates, sites), below }
        })
    }
}
