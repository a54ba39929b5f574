//! Inserting one round of sites on many threads, after Marot, Pellerin and Remacle.
//!
//! Each job has a territory, a run of the spatial order, and puts off any site whose walk or cavity
//! would leave it. What is put off is tried again among fewer and larger territories, and last in one.
//! The jobs depend on the input alone, so any number of threads builds the very same mesh.

use super::Predicates;
use super::job::Job;
use crate::exact::Scalar;
use crate::mesh::{Cavity, Mesh, Territory};
use crate::space::Site;
use crate::threads;

/// A territory is worth its border only if it gets this many sites to insert.
const LEAST_SHARE: usize = 1024;

pub(super) struct Crew<'a, T: Scalar> {
    predicates: &'a Predicates<'a, T>,
    mesh: &'a Mesh,
    sites: &'a [Site<T>],
}

impl<'a, T: Scalar> Crew<'a, T> {
    pub(super) fn new(
        predicates: &'a Predicates<'a, T>,
        mesh: &'a Mesh,
        sites: &'a [Site<T>],
    ) -> Self {
        Self { predicates, mesh, sites }
    }

    /// Inserts `vertices`, which increase. `elder` gives a vertex near each that is in the mesh.
    /// `most_territories` is a limit that falls where they put off much.
    pub(super) fn insert_round(
        &self,
        mut vertices: Vec<u32>,
        elder: impl Fn(u32) -> u32 + Sync,
        most_territories: &mut usize,
        cavity: &mut Cavity,
    ) {
        // The borders grow with the root of a territory's size, so large rounds can afford more of them.
        let count = vertices.len();
        let mut territories = (count.isqrt() / 64).next_power_of_two().min(*most_territories);
        while territories > 1 {
            let share = vertices.len().div_ceil(territories);
            let mut limits: Vec<u32> = vertices.iter().copied().step_by(share).collect();
            limits[0] = 1;
            limits.push(self.sites.len() as u32);
            let shares = vertices.chunks_mut(share).zip(limits.windows(2)).collect();
            // What is put off goes back into the list, since along curves it is nearly everything.
            let counts = threads::map(shares, |(share, limits): (&mut [u32], &[u32])| {
                let put_off = self
                    .job(Territory::new(limits[0]..limits[1]), &elder)
                    .run(share, &mut Cavity::default());
                share[..put_off.len()].copy_from_slice(&put_off);
                put_off.len()
            });
            self.mesh.settle_ghost();
            let mut kept = 0;
            for (start, count) in (0..).step_by(share).zip(counts) {
                vertices.copy_within(start..start + count, kept);
                kept += count;
            }
            vertices.truncate(kept);
            vertices.shrink_to_fit();
            if vertices.len() > count / 6 {
                // Between curves, triangles stay long however dense the sites get, so borders stay wide.
                *most_territories = (territories / 2).max(4);
            }
            territories = (territories / 4).min(vertices.len() / LEAST_SHARE);
        }
        self.insert_alone(&vertices, &elder, cavity);
    }

    pub(super) fn insert_alone(
        &self,
        vertices: &[u32],
        elder: &dyn Fn(u32) -> u32,
        cavity: &mut Cavity,
    ) {
        let put_off = self.job(Territory::ALL, elder).run(vertices, cavity);
        debug_assert!(put_off.is_empty(), "nothing leaves the whole mesh");
    }

    fn job(&'a self, territory: Territory, elder: &'a dyn Fn(u32) -> u32) -> Job<'a, T> {
        Job { predicates: self.predicates, mesh: self.mesh, sites: self.sites, territory, elder }
    }
}
