//! Inserting one round of sites on many threads, after Marot, Pellerin and Remacle.
//!
//! Each job has a territory, a run of the spatial order, and puts off any site whose walk or cavity
//! would leave it. What is put off is tried again among fewer and larger territories, and last in one.
//! The jobs depend on the input alone, so any number of threads builds the very same mesh.

use super::probe::Probe;
use crate::exact::Scalar;
use crate::mesh::{Cavity, Mesh, Side, Territory};
use crate::space::{Site, Space};
use crate::threads;

/// A territory is worth its border only if it gets this many sites to insert.
const LEAST_SHARE: usize = 1024;

pub(super) struct Crew<'a, S, T: Scalar> {
    pub(super) space: &'a S,
    pub(super) mesh: &'a Mesh,
    pub(super) sites: &'a [Site<T>],
}

impl<S: Space<T>, T: Scalar> Crew<'_, S, T> {
    /// Inserts `vertices`, which increase. `elder` gives a vertex near each that is in the mesh.
    pub(super) fn insert_round(
        &self,
        mut vertices: Vec<u32>,
        elder: impl Fn(u32) -> u32 + Sync,
        cavity: &mut Cavity,
    ) {
        // The borders grow with the root of a territory's size, so large rounds can afford more of them.
        let mut territories = (vertices.len().isqrt() / 64).next_power_of_two();
        while territories > 1 {
            let shares: Vec<&[u32]> =
                vertices.chunks(vertices.len().div_ceil(territories)).collect();
            let limit = |i: usize| {
                shares
                    .get(i)
                    .map_or(self.sites.len() as u32, |share| if i == 0 { 1 } else { share[0] })
            };
            let put_off = threads::map((0..shares.len()).collect(), |i| {
                self.insert_within(Territory::new(limit(i)..limit(i + 1)), shares[i], &elder)
            });
            vertices = put_off.concat();
            territories = (territories / 4).min(vertices.len() / LEAST_SHARE);
        }
        self.insert_alone(vertices, elder, cavity);
    }

    #[inline(always)]
    fn probe(&self, vertex: u32) -> Probe<'_, S, T> {
        Probe {
            space: self.space,
            mesh: self.mesh,
            sites: self.sites,
            point: &self.sites[vertex as usize],
        }
    }

    /// The one place where bulk insertion happens. Returns a new triangle, or `None` with nothing changed.
    #[inline(never)]
    fn insert(
        &self,
        vertex: u32,
        near: u32,
        territory: Territory,
        cavity: &mut Cavity,
    ) -> Option<u32> {
        let probe = self.probe(vertex);
        let start = match probe.walk(near, territory) {
            Ok(start) => start,
            Err(stop) if territory == Territory::ALL => probe.locate_by_distance(stop),
            Err(_) => return None,
        };
        cavity
            .dig(self.mesh, start, territory, |corners| probe.conflicts(corners))
            .then(|| cavity.fill(self.mesh, vertex, Mesh::room_of(vertex)))
    }

    pub(super) fn insert_alone(
        &self,
        vertices: impl IntoIterator<Item = u32>,
        elder: impl Fn(u32) -> u32,
        cavity: &mut Cavity,
    ) {
        let mut last = None;
        for vertex in vertices {
            let near = self.start(last, vertex, &elder, Territory::ALL);
            last = near
                .and_then(|near| self.insert(vertex, near, Territory::ALL, cavity))
                .map(|triangle| (vertex, triangle));
        }
    }

    /// Returns the vertices that are put off.
    fn insert_within(
        &self,
        territory: Territory,
        vertices: &[u32],
        elder: impl Fn(u32) -> u32,
    ) -> Vec<u32> {
        let (mut cavity, mut put_off, mut last) = (Cavity::default(), Vec::new(), None);
        let (mut vertices, mut failures) = (vertices.iter().copied(), 0);
        while let Some(vertex) = vertices.next() {
            let near = self.start(last, vertex, &elder, territory);
            last = near
                .and_then(|near| self.insert(vertex, near, territory, &mut cavity))
                .map(|triangle| (vertex, triangle));
            failures = if last.is_some() { 0 } else { failures + 1 };
            if last.is_none() {
                // Along a curve or a hull, failures come in long runs, which are not worth trying in full.
                put_off.push(vertex);
                put_off.extend(vertices.by_ref().take(failures * failures / 8));
            }
        }
        put_off
    }

    /// A triangle of the territory to walk from: that of the `last` insertion, unless the elder is closer.
    #[inline(always)]
    fn start(
        &self,
        last: Option<(u32, u32)>,
        vertex: u32,
        elder: &impl Fn(u32) -> u32,
        territory: Territory,
    ) -> Option<u32> {
        match last {
            Some((last, triangle))
                if vertex.abs_diff(last) <= 4
                    || vertex.abs_diff(last) <= vertex.abs_diff(elder(vertex)) =>
            {
                Some(triangle)
            }
            _ => self.triangle_at(elder(vertex), territory),
        }
    }

    fn triangle_at(&self, vertex: u32, territory: Territory) -> Option<u32> {
        let is_own = |&side: &Side| {
            territory.holds(self.mesh.target(side)) && territory.holds(self.mesh.apex(side))
        };
        territory
            .holds(vertex)
            .then(|| self.mesh.spokes(vertex).take(8).find(is_own))
            .flatten()
            .map(Side::triangle)
    }
}
