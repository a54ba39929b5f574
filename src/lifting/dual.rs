//! The Voronoi diagram that is dual to a mosaic.

use super::lifted_sites::{LiftedSites, is_convex};
use super::mosaic::{Kind, Mosaic};
use super::regular::INFINITY;
use crate::cells::Dual;
use crate::hull::{Minor, X, Y};
use crate::mesh::{HalfEdge, Mesh, NONE, Role};
use crate::shape::{Chord, Curve, Domain, Point, Rect};
use crate::support::threads;

/// A mosaic, and which of its triangles are vertices.
pub(super) struct MosaicDual {
    pub(super) lifted_sites: Box<dyn LiftedSites>,
    pub(super) mosaic: Mosaic,
    /// Whether each corner is a site whose region holds it, as in order 1.
    pub(super) holds_sites: bool,
    roles: Vec<Role>,
    /// By triangle: the first that is the same vertex.
    firsts: Vec<u32>,
}

/// Whether a triangle is a Voronoi vertex, and if not, which of its edges are missing. If the
/// centre has left the space across an open side, the edge there lies outside the space, and the
/// other two run into it. At a double or a farthest-site triangle all three edges point the other
/// way, so those other two are missing.
fn role(lifted_sites: &dyn LiftedSites, (kind, sites): (Kind, [u32; 3])) -> Role {
    if sites.contains(&INFINITY) {
        return Role::OUTER;
    }
    let (open, is_convex) = if lifted_sites.minor(Minor::Plane(sites, [X, Y])).is_eq() {
        let mut sorted = sites;
        sorted.sort_unstable();
        (
            sites.iter().position(|&site| site == sorted[1]).map(|middle| middle + 1),
            is_convex(lifted_sites, sorted),
        )
    } else {
        (lifted_sites.open_side(sites), true)
    };
    open.map_or(Role::VERTEX, |side| {
        let bit = 1 << ((side % 3 + usize::from(kind == Kind::Double)) % 3);
        Role::open(if (kind == Kind::Single) == is_convex { bit } else { bit ^ 0b111 })
    })
}

impl MosaicDual {
    pub(super) fn new(lifted_sites: Box<dyn LiftedSites>, mosaic: Mosaic) -> Self {
        let (mesh, circles) = (&mosaic.mesh, &mosaic.circles);
        let roles =
            threads::generate(circles.len(), |triangle| role(&*lifted_sites, circles[triangle]));
        let (mut firsts, mut pending) = (vec![NONE; circles.len()], Vec::new());
        for first in mesh.triangles() {
            if firsts[first as usize] != NONE {
                continue;
            }
            let [a, b, c] = circles[first as usize].1;
            firsts[first as usize] = first;
            pending.extend(
                mesh.twins(first).into_iter().filter(|_| roles[first as usize] == Role::VERTEX),
            );
            while let Some(half_edge) = pending.pop() {
                let triangle = half_edge.triangle() as usize;
                let is_on_circle = |&site: &u32| {
                    [a, b, c].contains(&site) || lifted_sites.orientation([a, b, c, site]).is_eq()
                };
                if firsts[triangle] == NONE
                    && roles[triangle] == Role::VERTEX
                    && circles[triangle].1.iter().all(is_on_circle)
                {
                    firsts[triangle] = first;
                    pending.extend(mesh.twins(triangle as u32));
                }
            }
        }
        Self { lifted_sites, mosaic, holds_sites: false, roles, firsts }
    }

    /// The half-edges from a region's corner that are dual to Voronoi edges of positive length.
    pub(super) fn edges(&self, corner: u32) -> impl Iterator<Item = HalfEdge> {
        let mesh = &self.mosaic.mesh;
        mesh.outgoing_edges(corner).filter(move |&half_edge| {
            let twin = mesh.twin(half_edge);
            let stays =
                |half_edge: HalfEdge| !self.roles[half_edge.triangle() as usize].drops(half_edge);
            !self.mosaic.bisected_sites(half_edge).contains(&INFINITY)
                && stays(half_edge)
                && stays(twin)
                && self.firsts[half_edge.triangle() as usize]
                    != self.firsts[twin.triangle() as usize]
        })
    }

    /// The edge dual to `half_edge`, with the region of its origin on the left.
    pub(super) fn curve(&self, half_edge: HalfEdge) -> Curve {
        let ends = [self.mosaic.mesh.twin(half_edge), half_edge].map(HalfEdge::triangle);
        let ends = ends.map(|end| (self.role(end) == Role::VERTEX).then(|| self.center(end)));
        self.bisector(half_edge, ends)
            .ending_at(ends.map(|end| end.map(|end| self.to_picture(end))))
    }

    /// Whether a point of the picture is on a region's side of each of its borders.
    pub(super) fn contains(&self, corner: u32, picture: Point) -> bool {
        let mut bisected_sites = self
            .mosaic
            .mesh
            .outgoing_edges(corner)
            .map(|half_edge| self.mosaic.bisected_sites(half_edge));
        bisected_sites.all(|[own, other]| {
            own == INFINITY
                || other == INFINITY
                || self
                    .lifted_sites
                    .nearer([own, other], picture)
                    .is_some_and(|order| order.then(own.cmp(&other)).is_lt())
        })
    }
}

impl Dual for MosaicDual {
    fn mesh(&self) -> &Mesh {
        &self.mosaic.mesh
    }

    fn role(&self, triangle: u32) -> Role {
        self.roles[triangle as usize]
    }

    fn center(&self, triangle: u32) -> Point {
        self.lifted_sites.center(self.mosaic.circles[self.firsts[triangle as usize] as usize].1)
    }

    fn domain(&self) -> Domain {
        self.lifted_sites.domain()
    }

    fn to_picture(&self, model: Point) -> Point {
        self.lifted_sites.to_picture(model)
    }

    fn bisected_sites(&self, half_edge: HalfEdge) -> [Point; 2] {
        self.mosaic.bisected_sites(half_edge).map(|site| self.lifted_sites.position(site))
    }

    fn site(&self, vertex: u32) -> Option<Point> {
        let has_site = self.holds_sites && vertex < self.lifted_sites.count();
        has_site.then(|| self.to_picture(self.lifted_sites.position(vertex)))
    }

    fn sagitta(&self, half_edge: HalfEdge, ends: Chord) -> f64 {
        self.lifted_sites.sagitta(self.mosaic.bisected_sites(half_edge), ends)
    }

    /// Only wrong answers give two regions a border with infinity.
    fn bisector(&self, half_edge: HalfEdge, ends: [Option<Point>; 2]) -> Curve {
        match self.mosaic.bisected_sites(half_edge) {
            [INFINITY, _] | [_, INFINITY] => Curve::segment([f64::NAN; 2], [f64::NAN; 2]),
            bisected_sites => self.lifted_sites.bisector(bisected_sites, ends),
        }
    }

    fn site_bounds(&self) -> Rect {
        Rect::around(
            (0..self.lifted_sites.count())
                .map(|site| self.to_picture(self.lifted_sites.position(site))),
        )
    }
}
