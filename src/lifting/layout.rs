//! A mosaic as a subdivision of the space.

use super::mosaic::{INFINITY, Kind, Mosaic};
use super::rules::{Rules, is_convex};
use crate::diagram::{Circles, Role};
use crate::hull::{Minor, X, Y};
use crate::mesh::{Mesh, NONE, Side};
use crate::shape::{Curve, Point};
use crate::threads;

/// A mosaic, and which of its triangles are vertices.
pub(super) struct Layout {
    pub(super) rules: Box<dyn Rules>,
    pub(super) mosaic: Mosaic,
    roles: Vec<Role>,
    /// By triangle: the first that is the same vertex.
    firsts: Vec<u32>,
}

/// Where the centre has left the space across a side, the edge there points away from the space and
/// the other two towards it. At a double triangle or a farthest one, all three point the other way.
fn role(rules: &dyn Rules, (kind, sites): (Kind, [u32; 3])) -> Role {
    if sites.contains(&INFINITY) {
        return Role::Outer;
    }
    let (open, is_convex) = if rules.minor(Minor::Plane(sites, [X, Y])).is_eq() {
        let mut sorted = sites;
        sorted.sort_unstable();
        (
            sites.iter().position(|&site| site == sorted[1]).map(|middle| middle + 1),
            is_convex(rules, sorted),
        )
    } else {
        (rules.open_side(sites), true)
    };
    open.map_or(Role::Vertex, |side| {
        let side = 1 << ((side % 3 + usize::from(kind == Kind::Double)) % 3);
        Role::Open(if (kind == Kind::Single) == is_convex { side } else { side ^ 0b111 })
    })
}

impl Layout {
    pub(super) fn new(rules: Box<dyn Rules>, mosaic: Mosaic) -> Self {
        let (mesh, circles) = (&mosaic.mesh, &mosaic.circles);
        let roles = threads::generate(circles.len(), |triangle| role(&*rules, circles[triangle]));
        let (mut firsts, mut pending) = (vec![NONE; circles.len()], Vec::new());
        for first in mesh.triangles() {
            if firsts[first as usize] != NONE {
                continue;
            }
            let [a, b, c] = circles[first as usize].1;
            firsts[first as usize] = first;
            pending.extend(
                mesh.across(first).into_iter().filter(|_| roles[first as usize] == Role::Vertex),
            );
            while let Some(side) = pending.pop() {
                let triangle = side.triangle() as usize;
                let is_on_circle = |&site: &u32| {
                    [a, b, c].contains(&site) || rules.orientation([a, b, c, site]).is_eq()
                };
                if firsts[triangle] == NONE
                    && roles[triangle] == Role::Vertex
                    && circles[triangle].1.iter().all(is_on_circle)
                {
                    firsts[triangle] = first;
                    pending.extend(mesh.across(triangle as u32));
                }
            }
        }
        Self { rules, mosaic, roles, firsts }
    }

    /// The sides from a region's corner that are edges of the diagram, with a length.
    pub(super) fn edges(&self, corner: u32) -> impl Iterator<Item = Side> {
        let mesh = &self.mosaic.mesh;
        mesh.spokes(corner).filter(move |&side| {
            let twin = mesh.twin(side);
            let stays = |side: Side| !self.roles[side.triangle() as usize].drops(side);
            !self.mosaic.rivals(side).contains(&INFINITY)
                && stays(side)
                && stays(twin)
                && self.firsts[side.triangle() as usize] != self.firsts[twin.triangle() as usize]
        })
    }

    pub(super) fn center(&self, triangle: u32) -> Option<Point> {
        let sites = self.mosaic.circles[self.firsts[triangle as usize] as usize].1;
        (self.roles[triangle as usize] == Role::Vertex).then(|| self.rules.center(sites))
    }

    /// The edge dual to `side`, with the side's origin on its left.
    pub(super) fn curve(&self, side: Side, mut center: impl FnMut(u32) -> Option<Point>) -> Curve {
        let ends = [self.mosaic.mesh.twin(side), side].map(|side| center(side.triangle()));
        self.rules.bisector(self.mosaic.rivals(side), ends)
    }

    /// Whether a point of the picture is on a region's side of each of its borders.
    pub(super) fn contains(&self, corner: u32, picture: Point) -> bool {
        let mut rivals = self.mosaic.mesh.spokes(corner).map(|side| self.mosaic.rivals(side));
        rivals.all(|[own, other]| {
            own == INFINITY
                || other == INFINITY
                || self
                    .rules
                    .nearer([own, other], picture)
                    .is_some_and(|order| order.then(own.cmp(&other)).is_lt())
        })
    }
}

impl Circles for Layout {
    fn mesh(&self) -> &Mesh {
        &self.mosaic.mesh
    }

    fn role(&self, triangle: u32) -> Role {
        self.roles[triangle as usize]
    }

    fn center(&self, triangle: u32) -> Point {
        self.center(triangle).unwrap_or_default()
    }

    fn sites(&self, side: Side) -> [Point; 2] {
        self.mosaic.rivals(side).map(|site| self.rules.position(site))
    }
}
