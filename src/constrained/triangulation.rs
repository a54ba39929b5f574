//! A triangulation with constrained edges.

use super::pieces::Pieces;
use super::trace::{Geometry, oriented};
use crate::diagram::triangulate;
use crate::engine::Triangulation;
use crate::error::Error;
use crate::mesh::{BoundaryEdge, Cavity, GHOST, HalfEdge, Partition, Strip};
use crate::space::{Site, Space};
use crate::support::progress::{Step, checkpoint};

/// A segment's two vertices or points, and its position in the input.
pub(super) type Numbered = ([u32; 2], u32);

/// The positions of two segments that cross.
pub(super) struct Crossing(pub(super) [u32; 2]);

#[derive(Clone)]
pub(super) struct Constrained {
    pub(super) triangulation: Triangulation<f64>,
    /// By point.
    pub(super) vertex_of: Vec<u32>,
    pub(super) pieces: Pieces,
    /// The segments that have not gone in whole, since the space's answers made no sense.
    pub(super) omitted: Vec<u32>,
    strip: Strip,
}

/// Sites in one half of a sphere have triangles round the other half too, whose edges would pass for the geodesics between
/// their ends. So the ghost takes their place, as it does outside a hull in the plane.
fn open_up(geometry: &Geometry<'_>, triangulation: &Triangulation<f64>) {
    let (mesh, mut cavity) = (&triangulation.mesh, Cavity::default());
    let is_outer = |&triangle: &u32| !geometry.is_inner(triangulation, triangle);
    let has_no_ghost = mesh.outgoing_edge(GHOST).is_none() && !triangulation.is_collinear();
    if let Some(first) = mesh.triangles().find(is_outer).filter(|_| has_no_ghost) {
        cavity.grow(mesh, BoundaryEdge::seed(first, GHOST), Partition::ALL, |_, side| {
            is_outer(&side.triangle())
        });
        cavity.retriangulate(mesh);
    }
}

impl Constrained {
    /// The triangulation without constraints.
    pub(super) fn new(geometry: &Geometry<'_>, sites: Vec<Site>) -> Result<Self, Error> {
        let (triangulation, _, vertex_of) = triangulate(geometry.space, sites)?;
        if geometry.space.is_closed() {
            open_up(geometry, &triangulation);
        }
        let (pieces, omitted, strip) = Default::default();
        Ok(Self { triangulation, vertex_of, pieces, omitted, strip })
    }

    /// Inserts segments between points. As sites are, they are taken in random rounds, which keeps strips short, and in
    /// spatial order within each. That does not depend on the order that they come in.
    pub(super) fn insert_all(
        &mut self,
        geometry: &Geometry<'_>,
        segments: impl Iterator<Item = Numbered>,
    ) -> Result<(), Crossing> {
        let mut segments: Vec<Numbered> =
            segments.map(|(ends, source)| (self.vertices(ends), source)).collect();
        segments.sort_unstable_by_key(|&([a, b], _)| {
            let ends = u64::from(a) << 30 | u64::from(b);
            let round = (ends.wrapping_mul(0x9e37_79b9_7f4a_7c15).leading_zeros() / 4).min(15);
            u64::from(15 - round) << 60 | ends
        });
        let _counting = Step::Segments.begin(segments.len());
        for block in segments.chunks(1024) {
            block.iter().try_for_each(|&(ends, source)| self.insert(geometry, ends, source))?;
            Step::Segments.advance(block.len());
        }
        Ok(())
    }

    /// The vertices of two points, the lesser first.
    pub(super) fn vertices(&self, points: [u32; 2]) -> [u32; 2] {
        let [a, b] = points.map(|point| self.vertex_of[point as usize]);
        [a.min(b), a.max(b)]
    }

    /// Inserts a segment between two points, or leaves all as it was.
    pub(super) fn insert_whole(
        &mut self,
        geometry: &Geometry<'_>,
        (points, source): Numbered,
    ) -> Result<(), Crossing> {
        let (ends, mut crossed) = (self.vertices(points), Vec::new());
        let ([mut from, to], _) = oriented(&self.triangulation, ends);
        for _ in 0..self.triangulation.len {
            let Some(next) = self.advance(geometry, [from, to], source, &mut crossed)? else {
                break;
            };
            from = next;
        }
        // Only a space that contradicts itself finds a crossing now.
        if self.insert(geometry, ends, source).is_err() {
            self.omitted.push(source);
        }
        Ok(())
    }

    /// The next vertex on a segment, unless there is none or the space's answers make no sense.
    fn advance(
        &self,
        geometry: &Geometry<'_>,
        [from, to]: [u32; 2],
        source: u32,
        crossed: &mut Vec<HalfEdge>,
    ) -> Result<Option<u32>, Crossing> {
        checkpoint();
        if from == to {
            return Ok(None);
        }
        let next = geometry
            .trace(&self.triangulation, [from, to], crossed, |exit| self.piece_at(exit).is_some());
        if let Some(piece) =
            crossed.last().filter(|_| next.is_none()).and_then(|&exit| self.piece_at(exit))
        {
            let ([a, b], other) =
                (self.pieces.ends(piece), self.pieces.sources(piece).min().unwrap_or(source));
            let [before, after] =
                [from, to].map(|end| geometry.turn(&self.triangulation, [a, b, end]));
            if before.is_ne() && before == after.reverse() {
                return Err(Crossing([source.min(other), source.max(other)]));
            }
        }
        Ok(next)
    }

    /// Inserts a segment between two vertices, piece by piece. After a crossing, only some of its pieces are in.
    #[inline]
    fn insert(
        &mut self,
        geometry: &Geometry<'_>,
        ends: [u32; 2],
        source: u32,
    ) -> Result<(), Crossing> {
        let ([mut from, to], is_edge) = oriented(&self.triangulation, ends);
        if is_edge {
            self.pieces.add(ends, Some(source));
            return Ok(());
        }
        let mut crossed = Vec::new();
        for _ in 0..self.triangulation.len {
            let Some(next) = self.advance(geometry, [from, to], source, &mut crossed)? else {
                break;
            };
            let Self { triangulation, strip, .. } = self;
            let is_convex = |corners| geometry.turn(triangulation, corners).is_gt();
            let conflicts = |corners, vertex| {
                triangulation.corners_conflict(
                    &geometry.predicates,
                    corners,
                    triangulation.site(vertex),
                )
            };
            if !strip.replace(&triangulation.mesh, &crossed, is_convex, conflicts) {
                break;
            }
            self.pieces.add([from, next], Some(source));
            from = next;
        }
        self.omitted.extend((from != to).then_some(source));
        Ok(())
    }

    /// The piece that a half-edge lies on, if any.
    #[inline(always)]
    pub(super) fn piece_at(&self, half_edge: HalfEdge) -> Option<u32> {
        let mesh = &self.triangulation.mesh;
        self.pieces.along(mesh.origin(half_edge), mesh.target(half_edge))
    }
}
