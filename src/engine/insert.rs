//! One more site for a live triangulation.

use super::Predicates;
use super::Triangulation;
use super::hubs::Hubs;
use super::probe::Probe;
use super::search::is_sampled;
use crate::exact::Scalar;
use crate::mesh::{GHOST, Territory, Wall};
use crate::space::Site;

/// Where an inserted site ended up.
pub(crate) enum Inserted {
    New(u32),
    /// This vertex already had the site.
    Repeat(u32),
}

impl<T: Scalar> Triangulation<T> {
    pub(crate) fn insert(&mut self, predicates: &Predicates<'_, T>, site: Site<T>) -> Inserted {
        let near = self.vertex_near(predicates, &site).unwrap_or(GHOST);
        let vertex = self.vacant.pop().unwrap_or_else(|| {
            self.sites.push(Site::placeholder());
            self.mesh.add_vertex()
        });
        self.sites[vertex as usize] = site;
        let repeated = if self.path.is_some() {
            self.link_by_path(predicates, vertex)
        } else {
            self.link(predicates, vertex, near, &mut 0)
        };
        if let Some(same) = repeated {
            self.vacant.push(vertex);
            return Inserted::Repeat(same);
        }
        self.len += 1;
        self.hubs = Hubs::default();
        if let Some(level) = self.above.get_mut().filter(|_| is_sampled(vertex)) {
            let (Inserted::New(above) | Inserted::Repeat(above)) =
                level.sample.insert(predicates, self.sites[vertex as usize].clone());
            level.below.resize(level.sample.sites.len(), GHOST);
            level.below[above as usize] = vertex;
        }
        Inserted::New(vertex)
    }

    /// Links an unused vertex into a mesh that is no path, searching from the vertex `near`. If another
    /// vertex has the same site, returns that one instead. Adds the triangles that it visits to `work`.
    #[inline]
    pub(super) fn link(
        &mut self,
        predicates: &Predicates<'_, T>,
        vertex: u32,
        near: u32,
        work: &mut usize,
    ) -> Option<u32> {
        let start = self
            .mesh
            .spoke(near)
            .map(|side| side.triangle())
            .or_else(|| self.mesh.triangles().next());
        let probe = Probe {
            predicates,
            mesh: &self.mesh,
            sites: &self.sites,
            point: &self.sites[vertex as usize],
        };
        let is_same =
            |&corner: &u32| corner != GHOST && self.sites[corner as usize] == *probe.point;
        let (end, steps) = probe.counted_walk(start.unwrap_or_default());
        let found = match end {
            Ok(found) => found,
            Err(stop) => match self.mesh.corners(stop).into_iter().find(is_same) {
                Some(same) => return Some(same),
                None => probe.locate_by_distance(stop),
            },
        };
        self.cavity.dig(&self.mesh, Wall::before(found, vertex), Territory::ALL, |corners| {
            probe.conflicts(corners)
        });
        *work += steps + self.cavity.corners(&self.mesh).len();
        let same = self.cavity.corners(&self.mesh).find(is_same);
        match same {
            Some(_) => self.cavity.abandon(&self.mesh),
            None => drop(self.cavity.fill(&self.mesh)),
        }
        same
    }

    fn link_by_path(&mut self, predicates: &Predicates<'_, T>, vertex: u32) -> Option<u32> {
        let path = self.path.as_deref().unwrap_or_default();
        let place = match path.binary_search_by_key(&self.site(vertex), |&other| self.site(other)) {
            Ok(place) => return Some(path[place]),
            Err(place) => place,
        };
        let mut path = self.path.take().unwrap_or_default();
        if !self.leave_line(predicates, &path, vertex) {
            path.insert(place, vertex);
            self.mesh.relink(&path, place);
            self.path = Some(path);
        }
        None
    }

    /// Joins `vertex` to all of the linked `path` if it is off their line, and says whether it is.
    pub(super) fn leave_line(
        &mut self,
        predicates: &Predicates<'_, T>,
        path: &[u32],
        vertex: u32,
    ) -> bool {
        let [first, .., last] = *path else { return false };
        if predicates.is_closed && path.len() == 2 {
            self.mesh.close([first, last], vertex);
            return true;
        }
        let turn = predicates.orientation([first, last, vertex].map(|v| self.site(v)));
        if turn.is_ne() {
            self.mesh.raise(path, vertex, turn.is_gt(), &mut self.cavity);
        }
        turn.is_ne()
    }
}
