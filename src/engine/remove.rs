//! One site fewer for a live triangulation.

use std::collections::HashMap;

use super::Predicates;
use super::Triangulation;
use super::hubs::Hubs;
use super::search::is_sampled;
use crate::exact::Scalar;
use crate::mesh::{Few, GHOST, Side};

/// Up to this many neighbours, a hole is filled by trying each.
const FEW: usize = 64;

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
        self.hubs = Hubs::default();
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
        let mut spokes: Few<Side> = self.mesh.spokes(vertex).collect();
        let ghost = spokes.iter().position(|&side| self.mesh.target(side) == GHOST);
        spokes.rotate_left(ghost.unwrap_or_default());
        let corners: Few<u32> = spokes.iter().map(|&side| self.mesh.target(side)).collect();
        let real = &corners[usize::from(ghost.is_some())..];
        let is_straight =
            |three: &[u32]| predicates.orientation([0, 1, 2].map(|i| self.site(three[i]))).is_eq();
        if real.len() == self.len
            && (self.len == 2 || (ghost.is_some() && real.windows(3).all(is_straight)))
        {
            self.mesh.clear(&[real, &[vertex]].concat());
            return self.lay_path(real.to_vec());
        }
        self.fill_hole(predicates, &spokes, &corners);
    }

    /// If the ghost is among the `corners`, it is the first.
    fn fill_hole(&self, predicates: &Predicates<'_, T>, spokes: &[Side], corners: &[u32]) {
        let site = |place: usize| self.site(corners[place]);
        // By Graham's scan, the places of the corners that will be on the outline.
        let mut outline: Few<usize> = Few::new();
        for place in (1..corners.len()).filter(|_| corners[0] == GHOST) {
            while matches!(outline[..], [.., a, b] if predicates.orientation([a, b, place].map(site)).is_gt())
            {
                outline.pop();
            }
            outline.push(place);
        }
        let known = (corners.len() > FEW).then(|| self.apexes(predicates, corners));
        self.mesh.remove(spokes, |from, to| {
            if corners[from] == GHOST {
                return outline[outline.partition_point(|&place| place < to).saturating_sub(1)];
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
                self.probe(predicates, site(apex))
                    .conflicts([from, best, to].map(|place| corners[place]))
            };
            (from + 1..to)
                .filter(is_left)
                .reduce(|best, apex| if beats(apex, best) { apex } else { best })
                .unwrap_or(from + 1)
        });
    }

    /// For each side in the triangulation of `corners` alone, by their places, the corner that faces it.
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
        let sides = mesh
            .triangles()
            .filter(|&triangle| alone.triangle(triangle).is_some())
            .flat_map(Side::all);
        sides
            .map(|side| ([mesh.origin(side), mesh.target(side)].map(place), place(mesh.apex(side))))
            .collect()
    }
}
