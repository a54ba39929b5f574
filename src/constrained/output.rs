//! A finished mesh, as arrays.

use std::fmt;

use super::regions::{OUTSIDE, UNOWNED};
use super::triangulation::Constrained;
use crate::mesh::{GHOST, NONE};
use crate::shape::Point;

/// The triangles of a [`ConstrainedDelaunay`](super::ConstrainedDelaunay), as arrays that can be handed on.
#[derive(Clone, PartialEq)]
pub struct TriangleMesh {
    points: Vec<Point>,
    point_of: Vec<u32>,
    triangles: Vec<[u32; 3]>,
    /// By triangle.
    figures: Vec<u32>,
    segments: Vec<[u32; 2]>,
    /// Where the sources of each segment end, and all of them.
    source_ends: Vec<usize>,
    sources: Vec<u32>,
    pub(super) coarse: Vec<u32>,
    omitted: Vec<u32>,
}

impl TriangleMesh {
    /// `figure_of` is by polygon.
    pub(super) fn new(
        constrained: &Constrained,
        given: &[Point],
        labels: &[u32],
        figure_of: &[u32],
    ) -> Self {
        Self::numbered(constrained, given, labels, figure_of).0
    }

    /// The same, with the point of each vertex.
    pub(super) fn numbered(
        constrained: &Constrained,
        given: &[Point],
        labels: &[u32],
        figure_of: &[u32],
    ) -> (Self, Vec<u32>) {
        let Constrained { triangulation, vertex_of, pieces, .. } = constrained;
        let (mut numbers, mut points) =
            (vec![NONE; triangulation.sites.len()], Vec::with_capacity(triangulation.sites.len()));
        let mut number = |vertex: u32, point: Point| {
            if numbers[vertex as usize] == NONE {
                numbers[vertex as usize] = points.len() as u32;
                points.push(point);
            }
            numbers[vertex as usize]
        };
        let point_of =
            vertex_of.iter().zip(given).map(|(&vertex, &point)| number(vertex, point)).collect();
        for vertex in GHOST + 1..triangulation.sites.len() as u32 {
            number(vertex, triangulation.site(vertex).to_f64());
        }
        let count = labels.iter().filter(|&&label| label != OUTSIDE).count();
        let (mut triangles, mut figures) = (Vec::with_capacity(count), Vec::new());
        for (triangle, &label) in (0..).zip(labels).filter(|pair| *pair.1 != OUTSIDE) {
            triangles
                .push(triangulation.mesh.corners(triangle).map(|vertex| numbers[vertex as usize]));
            figures.extend((label != UNOWNED).then(|| figure_of[label as usize]));
        }
        let (mut segments, mut source_ends, mut sources) = (Vec::new(), vec![0], Vec::new());
        for (ends, piece) in pieces.edges() {
            let start = sources.len();
            sources.extend(pieces.sources(piece));
            sources[start..].sort_unstable();
            if sources.len() > start {
                let [a, b] = ends.map(|vertex| numbers[vertex as usize]);
                segments.push([a.min(b), a.max(b)]);
                source_ends.push(sources.len());
            }
        }
        let mut omitted = constrained.omitted.clone();
        omitted.sort_unstable();
        (
            Self {
                points,
                point_of,
                triangles,
                figures,
                segments,
                source_ends,
                sources,
                coarse: Vec::new(),
                omitted,
            },
            numbers,
        )
    }

    /// Each distinct input point, unmoved and in the input's order, and then the crossings and the points of refinement.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// For each input point, its place among the [`points`](Self::points).
    pub fn input_points(&self) -> &[u32] {
        &self.point_of
    }

    /// The points at the corners of each triangle that is kept, counter-clockwise.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// For each triangle, the first figure with a polygon that holds it. The list is empty if there are no polygons.
    pub fn figures(&self) -> &[u32] {
        &self.figures
    }

    /// The ends of each edge that lies on an input segment, the lesser first. Those that are outside the triangles are
    /// listed too.
    pub fn segments(&self) -> &[[u32; 2]] {
        &self.segments
    }

    /// For each of the [`segments`](Self::segments), the input segments that it lies on, in increasing order.
    pub fn sources(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.source_ends.windows(2).map(|span| &self.sources[span[0]..span[1]])
    }

    /// The triangles that refinement could not bring within its bounds, in increasing order.
    pub fn coarse(&self) -> &[u32] {
        &self.coarse
    }

    /// The input segments that are not, or not wholly, made of edges. There are none in an exact space, but for those
    /// between opposite points of a sphere.
    pub fn omitted(&self) -> &[u32] {
        &self.omitted
    }
}

impl fmt::Debug for TriangleMesh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TriangleMesh")
            .field("points", &self.points.len())
            .field("triangles", &self.triangles.len())
            .finish_non_exhaustive()
    }
}
