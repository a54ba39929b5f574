//! One job of a round: inserting a run of sites within a territory.

use super::probe::Probe;
use crate::exact::Scalar;
use crate::mesh::{Cavity, Mesh, Side, Territory};
use crate::shape::vector::{half_span, reach};
use crate::space::{Site, Space};

/// Among fewer sites, no walk is long enough to be worth a shortcut.
const SMALL_MESH: usize = 4096;

pub(super) struct Job<'a, S, T: Scalar> {
    pub(super) space: &'a S,
    pub(super) mesh: &'a Mesh,
    pub(super) sites: &'a [Site<T>],
    pub(super) territory: Territory,
    /// Gives a vertex near each that is in the mesh.
    pub(super) elder: &'a dyn Fn(u32) -> u32,
}

/// A stretch of the run, which goes in from its start.
pub(super) struct Lane<'a> {
    pub(super) rest: &'a [u32],
    /// The vertex before, if it went in, and a triangle that it made.
    pub(super) last: Option<(u32, u32)>,
    failures: usize,
    put_off: Vec<u32>,
}

impl<'a> Lane<'a> {
    pub(super) fn new(rest: &'a [u32]) -> Self {
        Self { rest, last: None, failures: 0, put_off: Vec::new() }
    }

    /// Moves past the next vertex, which has made `triangle` or is put off.
    #[inline(always)]
    pub(super) fn advance(&mut self, triangle: Option<u32>) {
        let Some((&vertex, rest)) = self.rest.split_first() else { return };
        if let Some(triangle) = triangle {
            (self.rest, self.last, self.failures) = (rest, Some((vertex, triangle)), 0);
        } else {
            // Along a curve or a hull, failures come in long runs, which are not worth trying in full.
            self.failures += 1;
            let count = (1 + self.failures * self.failures / 8).min(self.rest.len());
            self.put_off.extend(&self.rest[..count]);
            (self.rest, self.last) = (&self.rest[count..], None);
        }
    }
}

impl<S: Space<T>, T: Scalar> Job<'_, S, T> {
    /// Inserts the rest of a lane one by one, and returns all that it has put off.
    pub(super) fn finish(&self, mut lane: Lane<'_>, cavity: &mut Cavity) -> Vec<u32> {
        while !lane.rest.is_empty() {
            self.insert_next(&mut lane, cavity);
        }
        lane.put_off
    }

    /// Inserts a lane's next site by itself, or puts it off.
    #[inline(always)]
    pub(super) fn insert_next(&self, lane: &mut Lane<'_>, cavity: &mut Cavity) {
        let Some(&vertex) = lane.rest.first() else { return };
        let near = self.start(lane.last, vertex);
        let shortcut =
            |near| (self.sites.len() > SMALL_MESH).then(|| self.shortcut(lane.rest, near));
        let near = near.map(|near| shortcut(near).flatten().unwrap_or(near));
        lane.advance(near.and_then(|near| self.insert(self.mesh, vertex, near, cavity)));
    }

    /// Returns a new triangle, or `None` with nothing changed.
    #[inline(never)]
    fn insert(&self, mesh: &Mesh, vertex: u32, near: u32, cavity: &mut Cavity) -> Option<u32> {
        let Self { space, sites, territory, .. } = *self;
        let probe = Probe { space, mesh, sites, point: &sites[vertex as usize] };
        let start = match probe.walk(near, territory) {
            Ok(start) => start,
            Err(stop) if territory == Territory::ALL => probe.locate_by_distance(stop),
            Err(_) => return None,
        };
        cavity
            .dig(mesh, start, territory, |corners| probe.conflicts(corners))
            .then(|| cavity.fill(mesh, vertex, Mesh::room_of(vertex)))
    }

    /// A triangle of the territory to walk from: that of the `last` insertion, unless the elder is closer.
    #[inline(always)]
    pub(super) fn start(&self, last: Option<(u32, u32)>, vertex: u32) -> Option<u32> {
        match last {
            Some((last, triangle))
                if vertex.abs_diff(last) <= 4
                    || vertex.abs_diff(last) <= vertex.abs_diff((self.elder)(vertex)) =>
            {
                Some(triangle)
            }
            _ => self.triangle_at((self.elder)(vertex)),
        }
    }

    /// A triangle that seems far nearer than `here` to the first of `rest`. Where sites lie along a
    /// curve, their order often leaps, and only an elder from after the leap is near.
    fn shortcut(&self, rest: &[u32], here: u32) -> Option<u32> {
        let place = |vertex: u32| self.sites[vertex as usize].to_f64();
        let gap = |vertex: u32| reach(half_span(place(rest[0]), place(vertex)));
        // Seven sites on is the next block, with the next elder.
        let elder = (self.elder)(*rest.get(7)?);
        let is_nearer =
            self.mesh.corners(here).into_iter().all(|corner| 2.0 * gap(elder) < gap(corner));
        is_nearer.then(|| self.triangle_at(elder)).flatten()
    }

    fn triangle_at(&self, vertex: u32) -> Option<u32> {
        let Self { mesh, territory, .. } = *self;
        let is_own =
            |&side: &Side| territory.holds(mesh.target(side)) && territory.holds(mesh.apex(side));
        territory
            .holds(vertex)
            .then(|| mesh.spokes(vertex).take(8).find(is_own))
            .flatten()
            .map(Side::triangle)
    }
}
