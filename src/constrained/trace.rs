//! Following a segment through the triangles.

use std::cmp::Ordering;

use crate::engine::{Predicates, Triangulation};
use crate::mesh::{GHOST, HalfEdge};
use crate::space::{Geodesic, Space, is_between};

/// A space, as constraints ask it.
pub(super) struct Geometry<'a> {
    pub(super) space: &'a Geodesic<'a>,
    pub(super) predicates: Predicates<'a, f64>,
    is_closed: bool,
}

impl<'a> Geometry<'a> {
    pub(super) fn new(space: &'a Geodesic<'a>) -> Self {
        Self { space, predicates: Predicates::new(space), is_closed: space.is_closed() }
    }

    /// [`Space::turn`], for vertices other than the ghost.
    #[inline(always)]
    pub(super) fn turn(&self, triangulation: &Triangulation<f64>, [a, b, c]: [u32; 3]) -> Ordering {
        let sites = [triangulation.site(a), triangulation.site(b), triangulation.site(c)];
        if self.is_closed { self.space.turn(sites) } else { self.predicates.orientation(sites) }
    }

    /// Whether a triangle is inside the hull. On a sphere, it must turn left for that.
    #[inline(always)]
    pub(super) fn is_inner(&self, triangulation: &Triangulation<f64>, triangle: u32) -> bool {
        let corners = triangulation.mesh.corners(triangle);
        !corners.contains(&GHOST) && (!self.is_closed || self.turn(triangulation, corners).is_gt())
    }

    /// Returns the next vertex on the way `from` one `to` another, and lists the half-edges that are `crossed` before it.
    /// It gives up at a half-edge that `is_barred`, which is then the last in the list, and on answers that make no sense.
    pub(super) fn trace(
        &self,
        triangulation: &Triangulation<f64>,
        [from, to]: [u32; 2],
        crossed: &mut Vec<HalfEdge>,
        is_barred: impl Fn(HalfEdge) -> bool,
    ) -> Option<u32> {
        let (mesh, side) =
            (&triangulation.mesh, |vertex| self.turn(triangulation, [from, to, vertex]));
        let is_on_the_way = |vertex: u32| {
            let site = |vertex| triangulation.site(vertex);
            vertex == to
                || (side(vertex).is_eq()
                    && is_between(self.space.0, [site(from), site(to)], site(vertex)))
        };
        crossed.clear();
        if let Some(next) =
            mesh.neighbors(from).find(|&vertex| vertex != GHOST && is_on_the_way(vertex))
        {
            return Some(next);
        }
        let leads_there = |exit: &HalfEdge| {
            self.is_inner(triangulation, exit.triangle())
                && side(mesh.origin(*exit)).is_lt()
                && side(mesh.target(*exit)).is_gt()
        };
        let mut exit = mesh.outgoing_edges(from).map(HalfEdge::next).find(leads_there)?;
        while crossed.len() < mesh.triangle_capacity() {
            crossed.push(exit);
            let entry = mesh.twin(exit);
            let apex = Some(mesh.apex(entry)).filter(|&apex| apex != GHOST && !is_barred(exit))?;
            exit = match if apex == to { Ordering::Equal } else { side(apex) } {
                Ordering::Equal => return Some(apex),
                Ordering::Greater => entry.next(),
                Ordering::Less => entry.previous(),
            };
        }
        None
    }
}

/// Orders the ends of a segment so that it starts where fewer edges must be searched, in the time that those take. Says
/// too whether they are joined already.
#[inline]
pub(super) fn oriented(triangulation: &Triangulation<f64>, [a, b]: [u32; 2]) -> ([u32; 2], bool) {
    let (mut at_a, mut at_b) = (triangulation.mesh.neighbors(a), triangulation.mesh.neighbors(b));
    loop {
        match (at_a.next(), at_b.next()) {
            (None, _) => return ([a, b], false),
            (_, None) => return ([b, a], false),
            (Some(of_a), Some(of_b)) if of_a == b || of_b == a => return ([a, b], true),
            _ => {}
        }
    }
}
