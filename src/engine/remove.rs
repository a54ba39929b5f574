//! Removing a site from a finished triangulation.
//!
//! The triangles at the site leave a hole. This file chooses the Delaunay triangles to fill it
//! with, and [`Mesh::remove`](crate::mesh::Mesh::remove) makes sure that the result is valid.

use std::collections::HashMap;

use super::Predicates;
use super::Triangulation;
use super::search::NeighborIndexes;
use super::search::is_sampled;
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge, ShortList};

/// Up to this many neighbours, each triangle of the hole is found by trying every corner. Beyond
/// that, the neighbours are triangulated on their own first.
const MAX_BRUTE_FORCE_DEGREE: usize = 64;

impl<T: Scalar> Triangulation<T> {
    /// Removes a vertex that is in use, changing only the triangles at it.
    pub(crate) fn remove(&mut self, predicates: &Predicates<'_, T>, vertex: u32) {
        if let Some(level) = self.above.get_mut().filter(|_| is_sampled(vertex))
            && let Some(above) =
                level.sample.nearest_vertex(predicates, &self.sites[vertex as usize])
            && level.below[above as usize] == vertex
        {
            level.sample.remove(predicates, above);
        }
        self.len -= 1;
        self.indexes = NeighborIndexes::default();
        self.vacant.push(vertex);
        if let Some(mut path) = self.path.take() {
            let place = path
                .binary_search_by_key(&self.site(vertex), |&other| self.site(other))
                .ok()
                .filter(|&place| path[place] == vertex);
            let place = place
                .or_else(|| path.iter().position(|&other| other == vertex))
                .unwrap_or_default();
            if path.len() < 3 {
                self.mesh.clear(&path);
            }
            path.remove(place);
            self.mesh.unlink(&path, place, vertex);
            self.path = Some(path);
            return;
        }
        let mut outgoing: ShortList<HalfEdge> = self.mesh.outgoing_edges(vertex).collect();
        let ghost = outgoing.iter().position(|&half_edge| self.mesh.target(half_edge) == GHOST);
        outgoing.rotate_left(ghost.unwrap_or_default());
        let corners: ShortList<u32> =
            outgoing.iter().map(|&half_edge| self.mesh.target(half_edge)).collect();
        let finite_neighbors = &corners[usize::from(ghost.is_some())..];
        let is_straight =
            |three: &[u32]| predicates.orientation([0, 1, 2].map(|i| self.site(three[i]))).is_eq();
        if finite_neighbors.len() == self.len
            && (self.len == 2 || (ghost.is_some() && finite_neighbors.windows(3).all(is_straight)))
        {
            self.mesh.clear(&[finite_neighbors, &[vertex]].concat());
            return self.lay_path(finite_neighbors.to_vec());
        }
        self.fill_hole(predicates, &outgoing, &corners);
    }

    /// If the ghost is among the `corners`, it is the first.
    fn fill_hole(&self, predicates: &Predicates<'_, T>, outgoing: &[HalfEdge], corners: &[u32]) {
        let site = |place: usize| self.site(corners[place]);
        // Graham's scan finds the corners that will be on the convex hull.
        let mut hull: ShortList<usize> = ShortList::new();
        for place in (1..corners.len()).filter(|_| corners[0] == GHOST) {
            while matches!(hull[..], [.., a, b] if predicates.orientation([a, b, place].map(site)).is_gt())
            {
                hull.pop();
            }
            hull.push(place);
        }
        let known =
            (corners.len() > MAX_BRUTE_FORCE_DEGREE).then(|| self.apexes(predicates, corners));
        self.mesh.remove(outgoing, |from, to| {
            if corners[from] == GHOST {
                return hull[hull.partition_point(|&place| place < to).saturating_sub(1)];
            } else if let Some(&apex) = known
                .as_ref()
                .and_then(|known| known.get(&[to, from]))
                .filter(|&&apex| from < apex && apex < to)
            {
                return apex;
            }
            let is_left = |&apex: &usize| {
                to == from + 2
                    || predicates.is_closed
                    || predicates.orientation([from, apex, to].map(site)).is_gt()
            };
            let beats = |apex: usize, best: usize| {
                self.query_point(predicates, site(apex))
                    .conflicts([from, best, to].map(|place| corners[place]))
            };
            (from + 1..to)
                .filter(is_left)
                .reduce(|best, apex| if beats(apex, best) { apex } else { best })
                .unwrap_or(from + 1)
        });
    }

    /// Triangulates `corners` on their own, and maps each half-edge to the third corner of its
    /// triangle. All are given by their indices in `corners`.
    #[cold]
    fn apexes(
        &self,
        predicates: &Predicates<'_, T>,
        corners: &[u32],
    ) -> HashMap<[usize; 2], usize> {
        let first = usize::from(corners[0] == GHOST);
        let alone = Self::build(
            predicates,
            [GHOST]
                .iter()
                .chain(&corners[first..])
                .map(|&vertex| self.site(vertex).clone())
                .collect(),
        );
        let (mesh, place) = (&alone.mesh, |vertex: u32| vertex as usize - 1 + first);
        let half_edges = mesh
            .triangles()
            .filter(|&triangle| alone.triangle(triangle).is_some())
            .flat_map(HalfEdge::all);
        half_edges
            .map(|half_edge| {
                (
                    [mesh.origin(half_edge), mesh.target(half_edge)].map(place),
                    place(mesh.apex(half_edge)),
                )
            })
            .collect()
    }
}
