//! Checks of the two guarantees: that the mesh is a valid subdivision, and that it is the Delaunay
//! one.

use std::collections::BTreeMap;

use super::Predicates;
use super::Triangulation;
use crate::error::Defect;
use crate::exact::Scalar;
use crate::mesh::GHOST;

impl<T: Scalar> Triangulation<T> {
    pub(crate) fn check_topology(&self) -> Result<(), Defect> {
        let has_ghost = self.path.is_some() || self.mesh.outgoing_edge(GHOST).is_some();
        self.mesh.check(self.len + usize::from(has_ghost), self.path.is_some())
    }

    /// Checks a topologically valid mesh against a space. If all triangles are counter-clockwise
    /// and their boundary is one convex loop, they tile its inside. If each edge is then locally
    /// Delaunay, so is the whole triangulation (Delaunay's lemma).
    pub(crate) fn check_geometry(&self, predicates: &Predicates<'_, T>) -> Result<(), Defect> {
        let require = |holds: bool, rule, vertices: &[u32]| {
            if holds { Ok(()) } else { Err(Defect::new(rule, vertices.iter().copied())) }
        };
        let turn = |corners: [u32; 3]| predicates.orientation(corners.map(|v| self.site(v)));
        if let Some(path) = &self.path {
            return path.windows(3).try_for_each(|three| {
                require(
                    turn([three[0], three[1], three[2]]).is_eq(),
                    "a path of sites is not straight",
                    three,
                )
            });
        }
        let mesh = &self.mesh;
        // In a closed space, the clockwise triangles take the place of those with the ghost.
        let is_inner = |triangle: u32| {
            self.triangle(triangle).is_some_and(|sites| predicates.orientation(sites).is_gt())
        };
        let mut onward = BTreeMap::new();
        for triangle in mesh.triangles() {
            let corners = mesh.corners(triangle);
            if is_inner(triangle) {
                continue;
            }
            require(
                corners.contains(&GHOST) || predicates.is_closed,
                "a triangle is flat or clockwise",
                &corners,
            )?;
            let across = mesh.twins(triangle);
            for half_edge in across.into_iter().filter(|half_edge| is_inner(half_edge.triangle())) {
                let is_new =
                    onward.insert(mesh.origin(half_edge), mesh.target(half_edge)).is_none();
                require(is_new, "the outline is not one loop", &[mesh.origin(half_edge)])?;
            }
        }
        let mut peaks = 0;
        for (&before, &here) in &onward {
            let corners = [before, here, onward.get(&here).copied().unwrap_or(before)];
            let [before, here, after] = corners.map(|v| self.site(v));
            let is_extreme = (before < here) == (after < here);
            peaks += usize::from(is_extreme && before < here);
            let holds = turn(corners).is_gt() || (turn(corners).is_eq() && !is_extreme);
            require(
                (holds || predicates.is_closed) && peaks <= 1,
                "the outline is not convex",
                &corners,
            )?;
        }
        mesh.edges().try_for_each(|half_edge| {
            let across = mesh.apex(mesh.twin(half_edge));
            let Some(triangle) = self.triangle(half_edge.triangle()).filter(|_| across != GHOST)
            else {
                return Ok(());
            };
            let [a, b, c] = mesh.corners(half_edge.triangle());
            let holds = predicates.in_circle(triangle, self.site(across)).is_ge();
            require(holds, "the last site is inside the circle of the others", &[a, b, c, across])
        })
    }
}
