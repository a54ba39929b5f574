//! Adding a rounded point to a constrained triangulation. Exact tests decide whether it may go in.

use super::{FREE, Refiner, SHARP_CORNER, Vertex};
use crate::constrained::regions::OUTSIDE;
use crate::constrained::triangulation::Constrained;
use crate::error::Error;
use crate::exact::predicates::cross;
use crate::mesh::{BoundaryEdge, GHOST, HalfEdge, NONE, Partition};
use crate::shape::Point;
use crate::shape::vector::dot;
use crate::space::Site;

/// Why a point has not gone in: the subsegment that is in its way, seen from its side, if that is the reason.
type Refusal = Option<HalfEdge>;

impl Refiner<'_> {
    /// Grows the cavity of a new vertex from a triangle in conflict with it. It crosses no constrained edge but `open`.
    #[inline(always)]
    fn grow(&mut self, triangle: u32, site: &Site, open: Option<HalfEdge>) {
        let constrained = &*self.constrained;
        let (triangulation, seed) =
            (&constrained.triangulation, BoundaryEdge::seed(triangle, self.vertices.len() as u32));
        self.cavity.grow(
            &triangulation.mesh,
            seed,
            Partition::ALL,
            #[inline(always)]
            |corners, side| {
                triangulation.corners_conflict(&self.predicates, corners, site)
                    && (constrained.piece_at(side).is_none() || Some(side) == open)
            },
        );
    }

    /// Whether a point is strictly on the left of a half-edge.
    #[inline(always)]
    fn faces(&self, side: HalfEdge, site: &Site) -> bool {
        let triangulation = &self.constrained.triangulation;
        let (from, to) = (triangulation.mesh.origin(side), triangulation.mesh.target(side));
        from == GHOST
            || to == GHOST
            || self
                .predicates
                .orientation([triangulation.site(from), triangulation.site(to), site])
                .is_gt()
    }

    /// Fills the cavity with a fan round a new vertex, and returns that.
    #[inline(always)]
    fn fill(&mut self, site: Site, vertex: Vertex) -> u32 {
        let triangulation = &mut self.constrained.triangulation;
        triangulation.sites.push(site);
        triangulation.len += 1;
        self.vertices.push(vertex);
        self.labels.extend([OUTSIDE; 2]);
        let number = triangulation.mesh.add_vertex();
        self.cavity.retriangulate(&triangulation.mesh);
        number
    }

    /// Labels and examines the fan round a vertex, from one of its half-edges counter-clockwise up to the `last` vertex.
    #[inline(always)]
    fn label_fan(&mut self, mut spoke: HalfEdge, last: u32, label: u32) -> Result<HalfEdge, Error> {
        loop {
            self.labels[spoke.triangle() as usize] = label;
            if label != OUTSIDE {
                self.examine(spoke.triangle())?;
            }
            let mesh = &self.constrained.triangulation.mesh;
            spoke = mesh.twin(spoke.previous());
            if mesh.target(spoke) == last {
                return Ok(spoke);
            }
        }
    }

    /// Inserts a point inside the circle of a triangle. One that was found by going from a `start` on the triangle is
    /// also refused if it encroaches on a subsegment, which means that it is inside the circle on that as a diameter.
    pub(super) fn insert_free(
        &mut self,
        triangle: u32,
        point: Point,
        start: Option<Point>,
        floor: f64,
    ) -> Result<Result<(), Refusal>, Error> {
        let conflicts = |site: &Site| {
            self.constrained.triangulation.is_in_conflict(&self.predicates, triangle, site)
        };
        let Some(site) = Site::from_f64(point).ok().filter(conflicts) else { return Ok(Err(None)) };
        self.grow(triangle, &site, None);
        let mesh = &self.constrained.triangulation.mesh;
        let (mut is_star, mut worst) = (true, (0.0, None));
        for side in self.cavity.edges().map(|outer| mesh.twin(outer)) {
            let is_faced = self.faces(side, &site);
            is_star &= is_faced;
            if let Some(start) = start {
                let (u, v) = (
                    self.way(point, self.at(mesh.origin(side))),
                    self.way(point, self.at(mesh.target(side))),
                );
                // Of those that hide the point, the one on the way to it comes first, and then longer ones.
                if (!is_faced || dot(u, v) < 0.0) && self.constrained.piece_at(side).is_some() {
                    let way = self.way(start, point);
                    let is_passed = !is_faced && cross(way, u) <= 0.0 && cross(way, v) >= 0.0;
                    let rank = dot(u, u) + dot(v, v) - 2.0 * dot(u, v)
                        + if is_passed { 16.0 } else { f64::MIN_POSITIVE };
                    worst = if rank > worst.0 { (rank, Some(side)) } else { worst };
                }
            }
        }
        if !is_star || worst.1.is_some() {
            self.cavity.cancel(mesh);
            return Ok(Err(worst.1));
        }
        let label = self.labels[triangle as usize];
        let vertex = self.fill(site, Vertex { support: FREE, longest: 0.0, floor });
        let mesh = &self.constrained.triangulation.mesh;
        if let Some(spoke) = mesh.outgoing_edge(vertex) {
            self.label_fan(spoke, mesh.target(spoke), label)?;
        }
        self.count += 2;
        Ok(Ok(()))
    }

    /// Where to split a subsegment: in the middle, or on one of Ruppert's *concentric shells* round a sharp corner, whose
    /// radii are powers of two. The points on the corner's segments then match, and do not drive each other on.
    fn split_point(&self, ends: [u32; 2]) -> Option<Point> {
        let is_sharp = ends.map(|end| self.vertices[end as usize].support == SHARP_CORNER);
        let [from, to] =
            if is_sharp[1] { [ends[1], ends[0]] } else { ends }.map(|end| self.at(end));
        let way = self.way(from, to);
        let length =
            Some(dot(way, way)).filter(|&square| square > self.resolution([from, to]))?.sqrt();
        let share = if is_sharp[0] == is_sharp[1] {
            0.5
        } else {
            (length / 1.5).log2().floor().exp2() / length
        };
        Some(self.moved(from, way.map(|x| x * share)))
    }

    /// Splits a subsegment, and says whether it could.
    ///
    /// The rounded point is mostly just off it, and must then be inside the triangle on that side. If that is too thin, as
    /// between segments that nearly overlap, the floats round the point are tried.
    pub(super) fn split_subsegment(&mut self, side: HalfEdge) -> Result<bool, Error> {
        let mesh = &self.constrained.triangulation.mesh;
        let (ends @ [from, to], twin) = ([mesh.origin(side), mesh.target(side)], mesh.twin(side));
        let (Some(piece), Some([x, y])) = (self.constrained.piece_at(side), self.split_point(ends))
        else {
            return Ok(false);
        };
        let around = |x: f64| [x, x.next_up(), x.next_down()];
        let candidates =
            around(x).into_iter().flat_map(|x| around(y).map(|y| [x, y])).flat_map(Site::from_f64);
        let holder = |site: Site| {
            let own = if self.faces(twin, &site) { twin } else { side };
            (self.faces(own.next(), &site) && self.faces(own.previous(), &site))
                .then_some((site, own))
        };
        let Some((site, own)) = candidates.filter_map(holder).next() else { return Ok(false) };
        let labels = [side, twin].map(|half| self.labels[half.triangle() as usize]);
        self.grow(own.triangle(), &site, Some(if own == side { twin } else { side }));
        let vertex =
            self.fill(site, Vertex { support: piece, longest: self.length_of(piece), floor: 0.0 });
        let Constrained { triangulation, pieces, .. } = &mut *self.constrained;
        pieces.assign(ends, NONE);
        ends.into_iter().for_each(|end| pieces.assign([end, vertex], piece));
        let mesh = &triangulation.mesh;
        let forward = mesh.outgoing_edges(vertex).find(|&spoke| mesh.target(spoke) == to);
        if let Some(forward) = forward {
            let back = self.label_fan(forward, from, labels[0])?;
            self.label_fan(back, to, labels[1])?;
        }
        self.count += labels.iter().filter(|&&label| label != OUTSIDE).count();
        Ok(true)
    }
}
