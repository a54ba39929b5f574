//! The two guarantees, checked: a valid subdivision, and the right one.

use std::collections::BTreeMap;

use super::Predicates;
use super::Triangulation;
use crate::error::Defect;
use crate::exact::Scalar;
use crate::mesh::GHOST;

impl<T: Scalar> Triangulation<T> {
    pub(crate) fn check_topology(&self) -> Result<(), Defect> {
        let has_ghost = self.path.is_some() || self.mesh.spoke(GHOST).is_some();
        self.mesh.check(self.len + usize::from(has_ghost), self.path.is_some())
    }

    /// Checks a topologically valid mesh against `space`. Counter-clockwise triangles inside one
    /// convex loop tile its inside, and then empty circles across each edge are empty throughout.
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
            let across = mesh.across(triangle);
            for side in across.into_iter().filter(|side| is_inner(side.triangle())) {
                let is_new = onward.insert(mesh.origin(side), mesh.target(side)).is_none();
                require(is_new, "the outline is not one loop", &[mesh.origin(side)])?;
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
        mesh.edges().try_for_each(|side| {
            let across = mesh.apex(mesh.twin(side));
            let Some(triangle) = self.triangle(side.triangle()).filter(|_| across != GHOST) else {
                return Ok(());
            };
            let [a, b, c] = mesh.corners(side.triangle());
            let holds = predicates.in_circle(triangle, self.site(across)).is_ge();
            require(holds, "the last site is inside the circle of the others", &[a, b, c, across])
        })
    }
}
