//! The thin triangles that are left alone, since mending them would make more without end, or more than anyone wants.

use smallvec::SmallVec;

use super::{CORNER, FREE, Refiner, SHARP_CORNER, TriangleQuality};
use crate::exact::predicates::cross;
use crate::mesh::HalfEdge;
use crate::shape::Point;
use crate::shape::vector::{dot, max_norm};

/// Above 30°, a new point can make shorter sides than the one that it mends. From one point to the next, their squared
/// lengths may shrink by this factor in all.
pub(super) const SHRINKAGE: f64 = 1.0 / 16.0;

/// Sides of fewer ulps than this are neither mended nor split.
const ULPS: f64 = 32.0;

/// A gap between two pieces that meet is not filled with good triangles if it is this many times as long as it is wide.
const WEDGE_ASPECT: f64 = 1000.0;

/// The search round a corner for its pieces takes at most so many steps.
const MAX_STEPS: usize = 64;

impl Refiner<'_> {
    /// The least squared length that floats can work with near some points.
    pub(super) fn resolution(&self, [a, b]: [Point; 2]) -> f64 {
        (ULPS * f64::EPSILON * max_norm(a).max(max_norm(b)).max(f64::MIN_POSITIVE) * self.scale)
            .max(1e-70)
            .powi(2)
    }

    /// Whether two constrained edges at a vertex make an acute angle.
    pub(super) fn is_sharp(&self, vertex: u32) -> bool {
        let mesh = &self.constrained.triangulation.mesh;
        let constrained =
            mesh.outgoing_edges(vertex).filter(|&spoke| self.constrained.piece_at(spoke).is_some());
        let ways: SmallVec<[Point; 4]> = constrained
            .map(|spoke| self.way(self.at(vertex), self.at(mesh.target(spoke))))
            .collect();
        ways.len() > 1
            && ways.iter().zip(ways.iter().cycle().skip(1)).any(|(&u, &v)| dot(u, v) > 0.0)
    }

    #[inline(always)]
    pub(super) fn is_exempt(&self, shape: TriangleQuality) -> bool {
        let mesh = &self.constrained.triangulation.mesh;
        let (a, b) = (mesh.origin(shape.shortest), mesh.target(shape.shortest));
        let is_free = |vertex: u32| self.vertices[vertex as usize].support == FREE;
        shape.squares[0]
            < self.resolution([self.at(a), self.at(b)]).max(self.vertices[a.max(b) as usize].floor)
            || (!is_free(a)
                && !is_free(b)
                && (self.spans_small_angle([a, b], shape.squares[0]) || self.is_in_gap(shape)))
    }

    /// The rule of Miller, Pav and Walkington: the side joins two points of one shell round a corner of less than 60°. Here
    /// it holds only in the third of the pieces that is nearest to the corner, so that the rest gets good triangles.
    fn spans_small_angle(&self, ends: [u32; 2], square: f64) -> bool {
        let supports = ends.map(|end| self.vertices[end as usize].support);
        if supports[0] == supports[1] || supports.iter().any(|&support| support >= SHARP_CORNER) {
            return false;
        }
        let pieces = supports.map(|piece| self.constrained.pieces.ends(piece));
        let square_of = |[a, b]: [u32; 2]| {
            let way = self.way(self.at(a), self.at(b));
            dot(way, way)
        };
        // Lines through one point have many rounded crossings there, which count as one corner.
        let blur = self.resolution(pieces[0].map(|end| self.at(end))) * 1e6;
        let is_shared =
            |&corner: &u32| pieces[1].iter().any(|&other| square_of([corner, other]) <= blur);
        pieces[0].into_iter().filter(is_shared).any(|corner| {
            let [first, second] = ends.map(|end| square_of([corner, end]));
            (first - second).abs() < 1e-3 * first
                && square < 0.999 * first
                && pieces.iter().all(|&piece| 8.9 * first < square_of(piece))
        })
    }

    /// The pieces that a triangle has on either hand at the start of one of its half-edges.
    fn pieces_beside(&self, side: HalfEdge) -> [Option<u32>; 2] {
        let mesh = &self.constrained.triangulation.mesh;
        let search = |first: HalfEdge, step: &dyn Fn(HalfEdge) -> HalfEdge| {
            std::iter::successors(Some(first), |&side| Some(step(side)))
                .take(MAX_STEPS)
                .find_map(|side| self.constrained.piece_at(side))
        };
        match self.vertices[mesh.origin(side) as usize].support {
            FREE => [None; 2],
            CORNER | SHARP_CORNER => [
                search(side, &|side| mesh.twin(side).next()),
                search(side.previous(), &|side| mesh.twin(side).previous()),
            ],
            piece => [Some(piece), None],
        }
    }

    /// Whether a triangle lies between two pieces that nearly overlap, as the borders of neighbours in GIS data do. Good
    /// triangles there would be as small as the gap is wide.
    fn is_in_gap(&self, shape: TriangleQuality) -> bool {
        let height = shape.twice_area / shape.squares[1].max(shape.squares[2]).sqrt();
        let corners = self.constrained.triangulation.mesh.corners(shape.shortest.triangle());
        let is_long = |corner: u32| {
            f64::from(self.vertices[corner as usize].longest) > height * WEDGE_ASPECT / 3.0
        };
        if !corners.into_iter().any(is_long) {
            return false;
        }
        let beside = HalfEdge::all(shape.shortest.triangle()).map(|side| self.pieces_beside(side));
        let pieces: SmallVec<[u32; 6]> = beside.into_iter().flatten().flatten().collect();
        let mut pairs = pieces
            .iter()
            .flat_map(|&a| pieces.iter().filter(move |&&b| a < b).map(move |&b| [a, b]));
        pairs.any(|pair| {
            let [one, other] = pair.map(|piece| self.constrained.pieces.ends(piece));
            let is_wedge = one.iter().any(|end| other.contains(end));
            let aspect = if is_wedge {
                WEDGE_ASPECT
            } else {
                (self.bounds.max_triangles as f64 / 8.0).max(1e6)
            };
            self.gap(one, other).is_some_and(|[length, width]| {
                length > aspect * width && height <= 2.0 * width + 1e-14 * length
            })
        })
    }

    /// How far two pieces run side by side, and the most that they are apart there.
    fn gap(&self, one: [u32; 2], other: [u32; 2]) -> Option<[f64; 2]> {
        let [way, c, d] =
            [one[1], other[0], other[1]].map(|end| self.way(self.at(one[0]), self.at(end)));
        let length = dot(way, way).sqrt();
        let [c, d] = [c, d].map(|end| [dot(way, end) / length, cross(way, end) / length]);
        let (start, end) = (c[0].min(d[0]).max(0.0), c[0].max(d[0]).min(length));
        let width = |along: f64| (c[1] + (d[1] - c[1]) * (along - c[0]) / (d[0] - c[0])).abs();
        (start < end).then(|| [end - start, width(start).max(width(end))])
    }
}
