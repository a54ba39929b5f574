//! The two guarantees, checked: a valid subdivision, and the right one.

use super::Triangulation;
use crate::error::Defect;
use crate::exact::Scalar;
use crate::mesh::GHOST;
use crate::space::Space;

impl<T: Scalar> Triangulation<T> {
    pub(crate) fn check_topology(&self) -> Result<(), Defect> {
        self.mesh.check(self.len + 1, self.path.is_some())
    }

    /// Checks a topologically valid mesh against `space`. Counter-clockwise triangles inside one
    /// convex loop tile its inside, and then empty circles across each edge are empty throughout.
    pub(crate) fn check_geometry(&self, space: &impl Space<T>) -> Result<(), Defect> {
        let require = |holds: bool, rule, vertices: &[u32]| {
            if holds { Ok(()) } else { Err(Defect::new(rule, vertices.iter().copied())) }
        };
        let turn = |corners: [u32; 3]| space.orientation(corners.map(|v| self.site(v)));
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
        for corners in mesh.triangles().map(|triangle| mesh.corners(triangle)) {
            let holds = corners.contains(&GHOST) || turn(corners).is_gt();
            require(holds, "a triangle is flat or clockwise", &corners)?;
        }
        let mut peaks = 0;
        for side in mesh.spokes(GHOST) {
            let corners = [mesh.apex(side), mesh.target(side), mesh.apex(mesh.twin(side))];
            let [before, here, after] = corners.map(|v| self.site(v));
            let is_extreme = (before < here) == (after < here);
            peaks += usize::from(is_extreme && before < here);
            let holds = turn(corners).is_gt() || (turn(corners).is_eq() && !is_extreme);
            require(holds && peaks <= 1, "the outline is not convex", &corners)?;
        }
        mesh.edges().try_for_each(|side| {
            let across = mesh.apex(mesh.twin(side));
            let Some(triangle) = self.triangle(side.triangle()).filter(|_| across != GHOST) else {
                return Ok(());
            };
            let [a, b, c] = mesh.corners(side.triangle());
            let holds = space.in_circle(triangle, self.site(across)).is_ge();
            require(holds, "the last site is inside the circle of the others", &[a, b, c, across])
        })
    }
}
