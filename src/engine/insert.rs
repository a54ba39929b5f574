//! One more site for a live triangulation.

use super::Triangulation;
use super::probe::Probe;
use crate::exact::Scalar;
use crate::mesh::{GHOST, Mesh, Territory};
use crate::space::{Site, Space};

/// Where an inserted site ended up.
pub(crate) enum Inserted {
    New(u32),
    /// This vertex already had the site.
    Repeat(u32),
}

impl<T: Scalar> Triangulation<T> {
    /// Inserts `site`, searching from the vertex `near`.
    pub(crate) fn insert(&mut self, space: &impl Space<T>, site: Site<T>, near: u32) -> Inserted {
        if self.path.is_some() {
            return self.insert_by_path(space, site);
        }
        let start = self.mesh.spoke(near).map(|side| side.triangle());
        let start = start.or_else(|| self.mesh.triangles().next()).unwrap_or_default();
        let probe = Probe { space, mesh: &self.mesh, sites: &self.sites, point: &site };
        let is_same = |&corner: &u32| corner != GHOST && self.sites[corner as usize] == site;
        let found = probe.walk(start, Territory::ALL);
        if let Some(same) =
            self.mesh.corners(found.unwrap_or_else(|stop| stop)).into_iter().find(is_same)
        {
            return Inserted::Repeat(same);
        }
        let found = found.unwrap_or_else(|stop| probe.locate_by_distance(stop));
        self.cavity.dig(&self.mesh, found, Territory::ALL, |corners| probe.conflicts(corners));
        let same = self.cavity.corners().find(is_same);
        if let Some(same) = same {
            self.cavity.abandon(&self.mesh);
            return Inserted::Repeat(same);
        }
        let vertex = self.add_vertex(site);
        self.cavity.fill(&self.mesh, vertex, Mesh::room_of(vertex));
        Inserted::New(vertex)
    }

    fn add_vertex(&mut self, site: Site<T>) -> u32 {
        self.len += 1;
        self.sites.push(site);
        self.mesh.add_vertex()
    }

    fn insert_by_path(&mut self, space: &impl Space<T>, site: Site<T>) -> Inserted {
        let path = self.path.as_deref().unwrap_or_default();
        let place = match path.binary_search_by(|&vertex| self.site(vertex).cmp(&site)) {
            Ok(place) => return Inserted::Repeat(path[place]),
            Err(place) => place,
        };
        let mut path = self.path.take().unwrap_or_default();
        let vertex = self.add_vertex(site);
        if !self.leave_line(space, &path, vertex) {
            path.insert(place, vertex);
            for step in place.saturating_sub(2)..path.len().min(place + 2) {
                self.mesh.link_step(&path, step);
            }
            self.path = Some(path);
        }
        Inserted::New(vertex)
    }

    /// Joins `vertex` to all of the linked `path` if it is off their line, and says whether it is.
    pub(super) fn leave_line(&mut self, space: &impl Space<T>, path: &[u32], vertex: u32) -> bool {
        let [first, .., last] = *path else { return false };
        if space.is_closed() && path.len() == 2 {
            self.mesh.close([first, last], vertex);
            return true;
        }
        let turn = space.orientation([first, last, vertex].map(|v| self.site(v)));
        if turn.is_ne() {
            self.mesh.raise(path, vertex, turn.is_gt(), &mut self.cavity);
        }
        turn.is_ne()
    }
}
