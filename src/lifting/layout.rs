//! A mosaic as a subdivision of the space.

use super::mosaic::{Kind, Mosaic};
use super::regular::INFINITY;
use super::rules::{Rules, is_convex};
use crate::cells::Dual;
use crate::hull::{Minor, X, Y};
use crate::mesh::{Mesh, NONE, Role, Side};
use crate::shape::{Chord, Curve, Domain, Point, Rect};
use crate::threads;

/// A mosaic, and which of its triangles are vertices.
pub(super) struct Layout {
    pub(super) rules: Box<dyn Rules>,
    pub(super) mosaic: Mosaic,
    /// Whether each corner is a site whose region holds it, as in order 1.
    pub(super) holds_sites: bool,
    roles: Vec<Role>,
    /// By triangle: the first that is the same vertex.
    firsts: Vec<u32>,
}

/// Where the centre has left the space across a side, the edge there points away from the space and
/// the other two towards it. At a double triangle or a farthest one, all three point the other way.
fn role(rules: &dyn Rules, (kind, sites): (Kind, [u32; 3])) -> Role {
    if sites.contains(&INFINITY) {
        return Role::OUTER;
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
    open.map_or(Role::VERTEX, |side| {
        let side = 1 << ((side % 3 + usize::from(kind == Kind::Double)) % 3);
        Role::open(if (kind == Kind::Single) == is_convex { side } else { side ^ 0b111 })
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
                mesh.across(first).into_iter().filter(|_| roles[first as usize] == Role::VERTEX),
            );
            while let Some(side) = pending.pop() {
                let triangle = side.triangle() as usize;
                let is_on_circle = |&site: &u32| {
                    [a, b, c].contains(&site) || rules.orientation([a, b, c, site]).is_eq()
                };
                if firsts[triangle] == NONE
                    && roles[triangle] == Role::VERTEX
                    && circles[triangle].1.iter().all(is_on_circle)
                {
                    firsts[triangle] = first;
                    pending.extend(mesh.across(triangle as u32));
                }
            }
        }
        Self { rules, mosaic, holds_sites: false, roles, firsts }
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

    /// The edge dual to `side`, with the side's origin on its left.
    pub(super) fn curve(&self, side: Side) -> Curve {
        let ends = [self.mosaic.mesh.twin(side), side].map(Side::triangle);
        let ends = ends.map(|end| (self.role(end) == Role::VERTEX).then(|| self.center(end)));
        self.bisector(side, ends).ending_at(ends.map(|end| end.map(|end| self.to_picture(end))))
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

impl Dual for Layout {
    fn mesh(&self) -> &Mesh {
        &self.mosaic.mesh
    }

    fn role(&self, triangle: u32) -> Role {
        self.roles[triangle as usize]
    }

    fn center(&self, triangle: u32) -> Point {
        self.rules.center(self.mosaic.circles[self.firsts[triangle as usize] as usize].1)
    }

    fn domain(&self) -> Domain {
        self.rules.domain()
    }

    fn to_picture(&self, model: Point) -> Point {
        self.rules.to_picture(model)
    }

    fn rivals(&self, side: Side) -> [Point; 2] {
        self.mosaic.rivals(side).map(|site| self.rules.position(site))
    }

    fn site(&self, vertex: u32) -> Option<Point> {
        let has_site = self.holds_sites && vertex < self.rules.count();
        has_site.then(|| self.to_picture(self.rules.position(vertex)))
    }

    fn sagitta(&self, side: Side, ends: Chord) -> f64 {
        self.rules.sagitta(self.mosaic.rivals(side), ends)
    }

    /// Only wrong answers give two regions a border with infinity.
    fn bisector(&self, side: Side, ends: [Option<Point>; 2]) -> Curve {
        match self.mosaic.rivals(side) {
            [INFINITY, _] | [_, INFINITY] => Curve::segment([f64::NAN; 2], [f64::NAN; 2]),
            rivals => self.rules.bisector(rivals, ends),
        }
    }

    fn site_bounds(&self) -> Rect {
        Rect::around((0..self.rules.count()).map(|site| self.to_picture(self.rules.position(site))))
    }
}
