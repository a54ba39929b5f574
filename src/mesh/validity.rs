//! The check that a mesh is a triangulated sphere.

use super::{GHOST, HalfEdge, Mesh, NONE};
use crate::error::Defect;

impl Mesh {
    /// Checks that the triangles form one sphere, that its vertices are `vertices` in number, and
    /// that no two share more than one edge. Along a path the ghost is allowed two.
    ///
    /// With four or more vertices, such a mesh is a 3-connected planar graph.
    pub(crate) fn check(&self, vertices: usize, is_path: bool) -> Result<(), Defect> {
        let triangles = self.triangles().count();
        for triangle in self.triangles() {
            self.check_triangle(triangle)?;
        }
        let (mut found, mut half_edges) = (0, 0);
        let mut last_seen_from = vec![NONE; self.outgoing.len()];
        let mut reached = vec![false; self.outgoing.len()];
        let mut pending: Vec<u32> = self.triangles().take(1).map(|t| self.corners(t)[0]).collect();
        while let Some(vertex) = pending.pop() {
            if std::mem::replace(&mut reached[vertex as usize], true) {
                continue;
            }
            if !self
                .outgoing_edge(vertex)
                .is_some_and(|half_edge| self.has(half_edge) && self.origin(half_edge) == vertex)
            {
                return Err(Defect::new("a vertex has lost its triangles", [vertex]));
            }
            found += 1;
            for neighbor in self.neighbors(vertex) {
                let repeated =
                    std::mem::replace(&mut last_seen_from[neighbor as usize], vertex) == vertex;
                if repeated && !(is_path && (vertex == GHOST || neighbor == GHOST)) {
                    return Err(Defect::new(
                        "two cells share more than one edge",
                        [vertex, neighbor],
                    ));
                }
                half_edges += 1;
                pending.push(neighbor);
            }
        }
        let rule = if half_edges != 3 * triangles {
            "the mesh is pinched or in several parts"
        } else if vertices < 3 && triangles == 0 {
            return Ok(());
        } else if found != vertices {
            "cells and sites do not correspond one to one"
        } else if triangles + 4 != 2 * vertices {
            "the mesh is not a sphere"
        } else {
            return Ok(());
        };
        Err(Defect::new(rule, []))
    }

    pub(crate) fn has(&self, half_edge: HalfEdge) -> bool {
        half_edge.id() % 4 < 3
            && (half_edge.triangle() as usize) < self.triangles.len()
            && self.is_used(half_edge.triangle())
    }

    fn check_triangle(&self, triangle: u32) -> Result<(), Defect> {
        let corners = self.corners(triangle);
        for half_edge in HalfEdge::all(triangle) {
            let (from, to, twin) =
                (self.origin(half_edge), self.target(half_edge), self.twin(half_edge));
            if from == to || from as usize >= self.outgoing.len() {
                return Err(Defect::new("a triangle lacks three different corners", corners));
            }
            if !self.has(twin) || self.twin(twin) != half_edge || self.origin(twin) != to {
                return Err(Defect::new(
                    "neighbouring triangles disagree about their side",
                    [from, to],
                ));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::{BoundaryEdge, Cavity, Partition};
    use super::*;

    /// A sphere of the ghost and `count` vertices, grown on answers that are true with this chance.
    fn grown(count: u32, chance: f64, rng: &mut fastrand::Rng) -> Mesh {
        let mesh = Mesh::new(count as usize + 1);
        mesh.link_step(&[1, 2], 0);
        let mut cavity = Cavity::default();
        mesh.join_to_path(&[1, 2], 3, rng.bool(), &mut cavity);
        for vertex in 4..=count {
            let start = mesh.outgoing_edge(rng.u32(..vertex)).unwrap().triangle();
            assert!(cavity.grow(
                &mesh,
                BoundaryEdge::seed(start, vertex),
                Partition::ALL,
                |_, _| rng.f64() < chance
            ));
            cavity.retriangulate(&mesh);
        }
        mesh
    }

    #[test]
    fn any_answers_give_a_sphere() {
        let mut rng = fastrand::Rng::with_seed(1);
        for chance in [0.0, 0.3, 0.5, 0.9, 1.0] {
            for count in 3..80 {
                assert_eq!(grown(count, chance, &mut rng).check(count as usize + 1, false), Ok(()));
            }
        }
    }

    #[test]
    fn any_one_changed_number_is_found() {
        let mesh = grown(9, 0.5, &mut fastrand::Rng::with_seed(2));
        for triangle in mesh.triangles() {
            let triangle = &mesh.triangles[triangle as usize];
            for slot in triangle.corners.iter().chain(&triangle.twins) {
                let right = slot.get();
                for wrong in (0..90).chain([NONE]).filter(|&wrong| wrong != right) {
                    slot.set(wrong);
                    assert!(mesh.check(10, false).is_err());
                }
                slot.set(right);
            }
        }
        assert!(mesh.check(11, false).is_err());
    }
}
