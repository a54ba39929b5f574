//! One job of a round: inserting a run of sites within a territory.

use super::Predicates;
use super::probe::Probe;
use crate::exact::Scalar;
use crate::mesh::{Cavity, Mesh, Side, Territory, Wall};
use crate::shape::vector::{half_span, max_norm};
use crate::space::Site;

/// Among fewer sites, no walk is long enough to be worth a shortcut.
const SMALL_MESH: usize = 4096;

/// Vertices this close in the order are nearer to one another than an elder is likely to be.
const CLOSE: u32 = 4;

pub(super) struct Job<'a, T: Scalar> {
    pub(super) predicates: &'a Predicates<'a, T>,
    pub(super) mesh: &'a Mesh,
    pub(super) sites: &'a [Site<T>],
    pub(super) territory: Territory,
    /// Gives a vertex near each that is in the mesh.
    pub(super) elder: &'a dyn Fn(u32) -> u32,
}

/// What a job writes to, apart from the mesh.
pub(super) struct Desk<'a> {
    pub(super) cavity: &'a mut Cavity,
    pub(super) put_off: Vec<u32>,
}

/// A stretch of the run, which goes in from its start.
#[derive(Clone, Copy)]
pub(super) struct Lane<'a> {
    pub(super) rest: &'a [u32],
    /// The vertex before, if it went in, and a triangle that it made.
    pub(super) last: Option<(u32, u32)>,
    failures: u32,
    /// How far batches are behind on it, in sites.
    pub(super) debt: u32,
}

impl<'a> Lane<'a> {
    pub(super) fn new(rest: &'a [u32]) -> Self {
        Self { rest, last: None, failures: 0, debt: 0 }
    }

    /// Moves past the next vertex, which has made `triangle`.
    #[inline(always)]
    pub(super) fn advance(&mut self, triangle: u32) {
        if let Some((&vertex, rest)) = self.rest.split_first() {
            (self.rest, self.last, self.failures) = (rest, Some((vertex, triangle)), 0);
        }
    }

    /// Puts off the next vertex. Along a curve, failures come in long runs, which are not worth trying in full.
    pub(super) fn fail(&mut self, put_off: &mut Vec<u32>) {
        self.failures += 1;
        let count = (1 + (self.failures as usize).pow(2) / 8).min(self.rest.len());
        put_off.extend(&self.rest[..count]);
        (self.rest, self.last) = (&self.rest[count..], None);
    }

    /// The next vertex and the last one's triangle, if the two are close in the order.
    #[inline(always)]
    pub(super) fn plain_start(&self) -> Option<(u32, u32)> {
        let (&vertex, (last, triangle)) = self.rest.first().zip(self.last)?;
        (vertex - last <= CLOSE).then_some((vertex, triangle))
    }
}

impl<T: Scalar> Job<'_, T> {
    /// Inserts up to `count` sites of a lane one by one, or puts them off.
    #[inline(never)]
    pub(super) fn insert_singly(&self, lane: &mut Lane<'_>, count: usize, desk: &mut Desk<'_>) {
        for _ in 0..count {
            let Some(&vertex) = lane.rest.first() else { return };
            if let Some(near) = self.start(lane.last, vertex)
                && let near = self.shortcut(lane.rest, near).unwrap_or(near)
                && let Some(triangle) = self.insert(vertex, near, desk.cavity)
            {
                lane.advance(triangle);
            } else {
                lane.fail(&mut desk.put_off);
            }
        }
    }

    #[inline(always)]
    pub(super) fn probe(&self, vertex: u32) -> Probe<'_, T> {
        let Self { predicates, mesh, sites, .. } = *self;
        Probe { predicates, mesh, sites, point: &sites[vertex as usize] }
    }

    /// Returns a new triangle, or `None` with nothing changed.
    #[inline(always)]
    fn insert(&self, vertex: u32, near: u32, cavity: &mut Cavity) -> Option<u32> {
        let (mesh, territory, probe) = (self.mesh, self.territory, self.probe(vertex));
        let start = match probe.walk(near, territory) {
            Ok(start) => start,
            Err(stop) if territory == Territory::ALL => probe.locate_by_distance(stop),
            Err(_) => return None,
        };
        let start = Wall::before(start, vertex);
        if cavity.dig(
            mesh,
            start,
            territory,
            #[inline(always)]
            |corners| probe.conflicts(corners),
        ) {
            Some(cavity.fill(mesh))
        } else {
            None
        }
    }

    /// A triangle of the territory to walk from: that of the `last` insertion, unless the elder is closer.
    #[inline(always)]
    pub(super) fn start(&self, last: Option<(u32, u32)>, vertex: u32) -> Option<u32> {
        match last {
            Some((last, triangle))
                if vertex.abs_diff(last) <= CLOSE
                    || vertex.abs_diff(last) <= vertex.abs_diff((self.elder)(vertex)) =>
            {
                Some(triangle)
            }
            _ => self.triangle_at((self.elder)(vertex)),
        }
    }

    /// A triangle that seems far nearer than `here` to the first of `rest`. Where sites lie along a
    /// curve, their order often leaps, and only an elder from after the leap is near.
    #[inline(always)]
    fn shortcut(&self, rest: &[u32], here: u32) -> Option<u32> {
        if self.sites.len() <= SMALL_MESH {
            return None;
        }
        let place = |vertex: u32| self.sites[vertex as usize].to_f64();
        let gap = |vertex: u32| max_norm(half_span(place(rest[0]), place(vertex)));
        // Seven sites on is the next block, with the next elder.
        let elder = (self.elder)(*rest.get(7)?);
        let is_nearer =
            self.mesh.corners(here).into_iter().all(|corner| 2.0 * gap(elder) < gap(corner));
        is_nearer.then(|| self.triangle_at(elder)).flatten()
    }

    fn triangle_at(&self, vertex: u32) -> Option<u32> {
        let Self { mesh, territory, .. } = *self;
        let is_own =
            |&side: &Side| territory.admits(mesh.target(side)) && territory.admits(mesh.apex(side));
        territory
            .holds(vertex)
            .then(|| mesh.spokes(vertex).take(8).find(is_own))
            .flatten()
            .map(Side::triangle)
    }
}
