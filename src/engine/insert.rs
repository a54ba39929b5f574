//! Adding a site to a finished triangulation.
//!
//! This is the bookkeeping round [`bowyer_watson`](super::bowyer_watson): finding a start, reusing
//! a vertex, the case where all sites are collinear, and keeping the search hierarchy up to date.

use super::Predicates;
use super::Triangulation;
use super::search::NeighborIndexes;
use super::search::is_sampled;
use crate::exact::Scalar;
use crate::mesh::GHOST;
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
            self.insert_in_path(predicates, vertex)
        } else {
            self.insert_vertex(predicates, vertex, near, &mut 0)
        };
        if let Some(same) = repeated {
            self.vacant.push(vertex);
            return Inserted::Repeat(same);
        }
        self.len += 1;
        self.indexes = NeighborIndexes::default();
        if let Some(level) = self.above.get_mut().filter(|_| is_sampled(vertex)) {
            let (Inserted::New(above) | Inserted::Repeat(above)) =
                level.sample.insert(predicates, self.sites[vertex as usize].clone());
            level.below.resize(level.sample.sites.len(), GHOST);
            level.below[above as usize] = vertex;
        }
        Inserted::New(vertex)
    }

    /// Inserts `vertex` while all other sites are collinear. Returns the vertex that it repeats, if
    /// any.
    fn insert_in_path(&mut self, predicates: &Predicates<'_, T>, vertex: u32) -> Option<u32> {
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

    /// If `vertex` is not on the line of the collinear `path`, joins it to every vertex there and
    /// returns true. Otherwise changes nothing.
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
            self.mesh.join_to_path(path, vertex, turn.is_gt(), &mut self.cavity);
        }
        turn.is_ne()
    }
}
