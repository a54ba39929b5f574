//! Where a point is in a finished triangulation.

use std::cmp::Ordering;

use super::{Predicates, Triangulation};
use crate::exact::Scalar;
use crate::mesh::{GHOST, HalfEdge, NONE, Partition};
use crate::space::Site;

/// A hint is followed for this many steps before the walk starts afresh from the hierarchy.
const HINT_STEPS: usize = 48;

#[derive(Clone, Copy)]
pub(crate) enum Place {
    Outside,
    Vertex(u32),
    /// The lesser of the edge's two half-edges.
    Edge(HalfEdge),
    Triangle(u32),
}

impl<T: Scalar> Triangulation<T> {
    /// The place of a point that is to the right of no side of a triangle, from its `turns` at each.
    #[inline(always)]
    pub(crate) fn place_in(&self, triangle: u32, turns: [Ordering; 3]) -> Place {
        let Some(side) = turns.iter().position(|turn| turn.is_eq()) else {
            return Place::Triangle(triangle);
        };
        let half_edge = HalfEdge::new(triangle, side);
        match (turns[(side + 1) % 3].is_eq(), turns[(side + 2) % 3].is_eq()) {
            (true, _) => Place::Vertex(self.mesh.target(half_edge)),
            (_, true) => Place::Vertex(self.mesh.origin(half_edge)),
            _ => Place::Edge(half_edge.min(self.mesh.twin(half_edge))),
        }
    }

    /// A triangle close to `point`, without the ghost if there is such a one.
    fn triangle_near(&self, predicates: &Predicates<'_, T>, point: &Site<T>) -> Option<u32> {
        let around =
            self.mesh.outgoing_edges(self.vertex_near(predicates, point)?).map(HalfEdge::triangle);
        around.clone().find(|&triangle| self.triangle(triangle).is_some()).or(around.clone().next())
    }

    /// The place of a point where the predicates are the Euclidean ones, for which a visibility walk ends. The
    /// walk starts at the triangle `hint`, unless that is [`NONE`], and leaves it where it has ended.
    #[inline(always)]
    pub(crate) fn place_in_plane(
        &self,
        predicates: &Predicates<'_, T>,
        point: &Site<T>,
        hint: &mut u32,
    ) -> Place {
        if let Some(path) = &self.path {
            return self.place_on_path(predicates, point, path);
        }
        let mut steps = if *hint == NONE { HINT_STEPS } else { 0 };
        loop {
            if steps == HINT_STEPS {
                *hint = self.triangle_near(predicates, point).unwrap_or_default();
            }
            let [a, b, c] = self.mesh.corners(*hint);
            let (a, b, c) = (self.site(a), self.site(b), self.site(c));
            let turns = [
                predicates.orientation([point, a, b]),
                predicates.orientation([point, b, c]),
                predicates.orientation([point, c, a]),
            ];
            let exits = u8::from(turns[0].is_lt())
                | u8::from(turns[1].is_lt()) << 1
                | u8::from(turns[2].is_lt()) << 2;
            if exits == 0 {
                return self.place_in(*hint, turns);
            }
            // Among constrained triangles a walk can go round in circles, unless it chooses its exits at random.
            let is_other = steps > 2 * HINT_STEPS
                && (steps as u64).wrapping_pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 63 == 1;
            let exit = if is_other { exits.ilog2() } else { exits.trailing_zeros() };
            let entry = self.mesh.twin(HalfEdge::new(*hint, exit as usize));
            if self.mesh.apex(entry) == GHOST {
                return Place::Outside;
            }
            (*hint, steps) = (entry.triangle(), steps + 1);
        }
    }

    #[cold]
    fn place_on_path(
        &self,
        predicates: &Predicates<'_, T>,
        point: &Site<T>,
        path: &[u32],
    ) -> Place {
        let after = match path.binary_search_by_key(&point, |&vertex| self.site(vertex)) {
            Ok(place) => return Place::Vertex(path[place]),
            Err(after) if after == 0 || after == path.len() => return Place::Outside,
            Err(after) => after,
        };
        let is_on = predicates
            .orientation([self.site(path[after - 1]), self.site(path[after]), point])
            .is_eq();
        let edge = self
            .mesh
            .outgoing_edges(path[after - 1])
            .find(|&half_edge| is_on && self.mesh.target(half_edge) == path[after]);
        edge.map_or(Place::Outside, |half_edge| {
            Place::Edge(half_edge.min(self.mesh.twin(half_edge)))
        })
    }

    /// In any space, a triangle that is in conflict with the point or has it as a corner, if there are two sites.
    pub(crate) fn first_conflict(
        &self,
        predicates: &Predicates<'_, T>,
        point: &Site<T>,
        hint: u32,
    ) -> Option<u32> {
        let start = if hint == NONE || self.path.is_some() {
            self.triangle_near(predicates, point)?
        } else {
            hint
        };
        let query = self.query_point(predicates, point);
        let end = if self.path.is_some() { Err(start) } else { query.walk(start, Partition::ALL) };
        Some(end.unwrap_or_else(|stop| query.locate_by_distance(stop)))
    }

    /// Whether inserting the point would destroy a triangle that is in use.
    #[inline(always)]
    pub(crate) fn is_in_conflict(
        &self,
        predicates: &Predicates<'_, T>,
        triangle: u32,
        point: &Site<T>,
    ) -> bool {
        self.corners_conflict(predicates, self.mesh.corners(triangle), point)
    }

    /// The same for any counter-clockwise corners.
    #[inline(always)]
    pub(crate) fn corners_conflict(
        &self,
        predicates: &Predicates<'_, T>,
        corners: [u32; 3],
        point: &Site<T>,
    ) -> bool {
        self.query_point(predicates, point).conflicts(corners)
    }

    /// Whether there are no triangles, since all sites are on one line.
    pub(crate) fn is_collinear(&self) -> bool {
        self.path.is_some()
    }
}
