//! Inserting one round of sites on many threads, after Marot, Pellerin and Remacle.
//!
//! Each task gets a [`Partition`], a range of the spatial order. It defers any site whose walk or
//! cavity would leave that range. Deferred sites are tried again with fewer and larger partitions,
//! and finally with a single one.

use super::task::Task;
use crate::engine::Predicates;
use crate::exact::Scalar;
use crate::mesh::{Cavity, Mesh, Partition};
use crate::space::Site;
use crate::support::threads;

/// Another partition is worthwhile only if it gets this many sites to insert.
const MIN_SHARE: usize = 1024;

pub(in crate::engine) struct Scheduler<'a, T: Scalar> {
    predicates: &'a Predicates<'a, T>,
    mesh: &'a Mesh,
    sites: &'a [Site<T>],
}

impl<'a, T: Scalar> Scheduler<'a, T> {
    pub(in crate::engine) fn new(
        predicates: &'a Predicates<'a, T>,
        mesh: &'a Mesh,
        sites: &'a [Site<T>],
    ) -> Self {
        Self { predicates, mesh, sites }
    }

    /// Inserts `vertices`, which are in increasing order. For each, `parent` gives a nearby vertex
    /// that is already in the mesh. Where many sites are deferred, `max_partitions` is lowered for
    /// the rounds to come.
    pub(in crate::engine) fn insert_round(
        &self,
        mut vertices: Vec<u32>,
        parent: impl Fn(u32) -> u32 + Sync,
        max_partitions: &mut usize,
        cavity: &mut Cavity,
    ) {
        // A partition's border grows with the square root of its size, so a large round can afford
        // more partitions.
        let count = vertices.len();
        let mut partitions = (count.isqrt() / 64).next_power_of_two().min(*max_partitions);
        while partitions > 1 {
            let share = vertices.len().div_ceil(partitions);
            let mut limits: Vec<u32> = vertices.iter().copied().step_by(share).collect();
            limits[0] = 1;
            limits.push(self.sites.len() as u32);
            let shares = vertices.chunks_mut(share).zip(limits.windows(2)).collect();
            // Deferred sites go back into the same list, since for sites on curves they are nearly
            // all of it.
            let counts = threads::map(shares, |(share, limits): (&mut [u32], &[u32])| {
                let deferred = self
                    .task(Partition::new(limits[0]..limits[1]), &parent)
                    .run(share, &mut Cavity::default());
                share[..deferred.len()].copy_from_slice(&deferred);
                deferred.len()
            });
            self.mesh.reset_ghost();
            let mut kept = 0;
            for (start, count) in (0..).step_by(share).zip(counts) {
                vertices.copy_within(start..start + count, kept);
                kept += count;
            }
            vertices.truncate(kept);
            vertices.shrink_to_fit();
            if vertices.len() > count / 6 {
                // Triangles between curves stay long however dense the sites get, so later rounds
                // would defer as much.
                *max_partitions = (partitions / 2).max(4);
            }
            partitions = (partitions / 4).min(vertices.len() / MIN_SHARE);
        }
        self.insert_serially(&vertices, &parent, cavity);
    }

    /// Inserts `vertices` in one task that has the whole mesh.
    pub(in crate::engine) fn insert_serially(
        &self,
        vertices: &[u32],
        parent: &dyn Fn(u32) -> u32,
        cavity: &mut Cavity,
    ) {
        let deferred = self.task(Partition::ALL, parent).run(vertices, cavity);
        debug_assert!(deferred.is_empty(), "nothing leaves the whole mesh");
    }

    fn task(&'a self, partition: Partition, parent: &'a dyn Fn(u32) -> u32) -> Task<'a, T> {
        Task { predicates: self.predicates, mesh: self.mesh, sites: self.sites, partition, parent }
    }
}
