//! The edges of a diagram as polylines. Both cells at an edge read the same one.

use std::collections::HashMap;

use prefetch_index::prefetch_index;

use super::Subdivision;
use super::stars::StarMarks;
use super::vertices::{AHEAD, NO_POINT, VertexCache, Vertices};
use super::window::Window;
use crate::mesh::{HalfEdge, NONE, Role};
use crate::shape::{Accuracy, Chord, Point, Rect};
use crate::support::threads::{self, BLOCK};

/// A flag on the number of a polyline: the edge runs from vertex to vertex inside the window, and
/// only its inner points are stored.
const UNCLIPPED: u32 = 1 << 31;

/// The number of the polyline with no points. Most edges have it: chords, and those outside the window.
const EMPTY: u32 = 0;

/// An edge is halved at most this often to keep it from crossing another.
const MAX_HALVINGS: u8 = 5;

/// The polylines of the edges in a block of triangles. An edge is stored under the lesser of its
/// two half-edges.
struct Block {
    /// For each half-edge of each triangle, the number of its polyline.
    numbers: Vec<u32>,
    /// Where each polyline starts among the points, and last where they end.
    starts: Vec<usize>,
    /// Where a polyline leaves the window and comes back, it has a point that is [`NO_POINT`].
    points: Vec<Point>,
}

impl Block {
    fn place(half_edge: HalfEdge) -> usize {
        3 * (half_edge.triangle() as usize % BLOCK) + half_edge.index()
    }

    #[inline(always)]
    fn number(&self, half_edge: HalfEdge) -> u32 {
        prefetch_index(&self.numbers, Self::place(half_edge) + 3 * AHEAD);
        self.numbers[Self::place(half_edge)]
    }

    #[inline(always)]
    fn polyline(&self, number: u32) -> &[Point] {
        let number = (number & !UNCLIPPED) as usize;
        prefetch_index(&self.starts, number + AHEAD);
        prefetch_index(&self.points, self.starts[number] + AHEAD);
        &self.points[self.starts[number]..self.starts[number + 1]]
    }

    /// Makes the points since the last polyline that of `half_edge`.
    #[inline]
    fn finish(&mut self, half_edge: HalfEdge, is_unclipped: bool) {
        let mut number = EMPTY;
        if self.starts.last() != Some(&self.points.len()) {
            number = self.starts.len() as u32 - 1;
            self.starts.push(self.points.len());
        }
        self.numbers[Self::place(half_edge)] =
            if is_unclipped { number | UNCLIPPED } else { number };
    }
}

/// A diagram in a window, with its vertices computed and its edges flattened.
pub(super) struct Edges<'a> {
    pub(super) cells: Box<dyn Subdivision + 'a>,
    pub(super) window: Window,
    pub(super) vertices: Vertices,
    /// The picture of the site of each vertex, or [`NO_POINT`]. This and the next are empty for a cheap dual,
    /// whose edges are found when they are read.
    sites: Vec<Point>,
    blocks: Vec<Block>,
    halvings: HashMap<HalfEdge, u8>,
}

impl<'a> Edges<'a> {
    /// The `marks` are shown each edge that is stored.
    pub(super) fn new(
        cells: Box<dyn Subdivision + 'a>,
        window: Window,
        vertices: Vertices,
        marks: Option<&StarMarks>,
    ) -> Self {
        let dual = cells.dual();
        let kept = |count: usize| if vertices.are_kept() { count } else { 0 };
        let site = |vertex: usize| dual.site(vertex as u32).unwrap_or(NO_POINT);
        let (sites, triangles) = (
            threads::generate(kept(dual.mesh().vertex_capacity()), site),
            kept(vertices.roles.len()),
        );
        let mut edges =
            Self { cells, window, vertices, sites, blocks: Vec::new(), halvings: HashMap::new() };
        edges.blocks = threads::blocks(triangles, |block| edges.flatten_block(block, marks));
        edges
    }

    fn flatten_block(&self, triangles: std::ops::Range<usize>, marks: Option<&StarMarks>) -> Block {
        let (mesh, mut chords) = (self.cells.dual().mesh(), Vec::new());
        let numbers = vec![EMPTY; 3 * triangles.len()];
        let mut block = Block { numbers, starts: vec![0; 2], points: Vec::new() };
        let cache = &mut VertexCache::new(0);
        for half_edge in mesh.edges_in(triangles) {
            let first = block.points.len();
            let is_unclipped = self.flatten(half_edge, 0, cache, &mut chords, &mut block.points);
            block.finish(half_edge, is_unclipped);
            let Some(marks) = marks else { continue };
            let vertices = [mesh.origin(half_edge), mesh.target(half_edge)];
            if is_unclipped {
                let sites = [self.site(vertices[0]), self.site(vertices[1])];
                marks.scan_edge(
                    vertices,
                    sites,
                    self.ends([mesh.twin(half_edge), half_edge], cache),
                    &block.points[first..],
                );
            } else {
                vertices.into_iter().for_each(|vertex| marks.mark_uncertain(vertex));
            }
        }
        block
    }

    /// The picture of the site of a vertex, or [`NO_POINT`].
    #[inline]
    pub(super) fn site(&self, vertex: u32) -> Point {
        let find = || self.cells.dual().site(vertex).unwrap_or(NO_POINT);
        self.sites.get(vertex as usize).copied().unwrap_or_else(find)
    }

    /// The pictures of the vertices at two twins, or [`NO_POINT`].
    #[inline(always)]
    fn ends(&self, twins: [HalfEdge; 2], cache: &mut VertexCache) -> Chord {
        let dual = self.cells.dual();
        let from = self.vertices.picture(dual, twins[0].triangle(), cache);
        [from, self.vertices.picture(dual, twins[1].triangle(), cache)]
    }

    /// Appends the points of the edge dual to `half_edge`, and says whether it is [`UNCLIPPED`].
    #[inline]
    fn flatten(
        &self,
        half_edge: HalfEdge,
        halvings: u8,
        cache: &mut VertexCache,
        chords: &mut Vec<Chord>,
        points: &mut Vec<Point>,
    ) -> bool {
        let (dual, Window { frame, view, tolerance, .. }) = (self.cells.dual(), &self.window);
        let mesh = dual.mesh();
        let half_edges = [mesh.twin(half_edge), half_edge];
        let vertices = [mesh.origin(half_edge), mesh.target(half_edge)];
        let [left, right] = vertices.map(|vertex| self.cells.tile_at(vertex));
        let role = |triangle: u32| self.vertices.roles[triangle as usize];
        if left == NONE || right == NONE || left == right || Role::drop_edge(half_edges, role) {
            return false;
        }
        let ends = self.ends(half_edges, cache);
        let centers = [0, 1].map(|i| self.vertices.center(half_edges[i].triangle(), ends[i]));
        let sites = [self.site(vertices[0]), self.site(vertices[1])];
        let accuracy =
            Accuracy { frame: *frame, view: *view, tolerance: *tolerance, sites, halvings };
        if let [Some(from), Some(to)] = centers {
            let is_inside = |point: &Point| self.window.surrounds(*point);
            if ends.iter().all(is_inside)
                && let Some(bends) = dual.bends(half_edge, ends)
                && bends.corners().iter().all(is_inside)
            {
                points.extend(bends.corners().iter().map(|corner| corner.map(|x| x + 0.0)));
                return true;
            }
            let sagitta = if from == to { 0.0 } else { dual.sagitta(half_edge, ends) };
            let around = Rect::around(ends).grown([sagitta; 2]);
            if self.window.surrounds(ends[0])
                && self.window.surrounds(ends[1])
                && (accuracy.allows(ends, sagitta) || (sagitta.is_finite() && !around.meets(*view)))
            {
                return true;
            } else if from == to || (sagitta.is_finite() && !around.meets(*frame)) {
                return false;
            }
        }
        chords.clear();
        let known = [0, 1].map(|i| centers[i].map(|_| ends[i]));
        let curve = dual.bisector(half_edge, centers).ending_at(known);
        let extension =
            |i: usize| known[i].map_or_else(|| self.window.extension(curve.ends()[i]?), |_| None);
        chords.extend(extension(0).map(|[inner, outer]| [outer, inner]));
        curve.add_chords(&accuracy, chords);
        chords.extend(extension(1));
        let (first, mut last) = (points.len(), ends[0]);
        let goes_on = |&[from, to]: &Chord| {
            from == std::mem::replace(&mut last, to) && from != to && self.window.surrounds(to)
        };
        if self.window.surrounds(ends[0]) && chords.iter().all(goes_on) && last == ends[1] {
            // Adding zero turns −0 into 0.
            points
                .extend(chords.iter().skip(1).map(|chord| [chord[0][0] + 0.0, chord[0][1] + 0.0]));
            return true;
        }
        for [from, to] in chords.iter().filter_map(|&chord| self.window.trimmed(chord)) {
            match points[first..].last() {
                None => points.push(from),
                Some(&last) if last != from => points.extend([NO_POINT, from]),
                Some(_) => {}
            }
            points.push(to);
        }
        false
    }

    /// The inner points of the edge dual to `lesser`, which is the lesser of two twins, if that
    /// edge is [`UNCLIPPED`]. Both its vertices must be in the window.
    #[inline(always)]
    pub(super) fn inner_points(&self, lesser: HalfEdge) -> Option<&[Point]> {
        let Some(block) = self.blocks.get(lesser.triangle() as usize / BLOCK) else {
            return Some(&[]);
        };
        let number = block.number(lesser);
        (number & UNCLIPPED != 0).then(|| block.polyline(number))
    }

    /// Whether the edge dual to `lesser` is known to have no part in the window.
    #[inline]
    pub(super) fn is_outside(&self, lesser: HalfEdge) -> bool {
        let block = self.blocks.get(lesser.triangle() as usize / BLOCK);
        block.is_some_and(|block| block.number(lesser) == EMPTY)
    }

    /// The points of the edge dual to `lesser`, if it is not [`UNCLIPPED`]. For a cheap dual they
    /// are computed now, into `spare`.
    #[inline]
    pub(super) fn polyline<'p>(
        &'p self,
        lesser: HalfEdge,
        cache: &mut VertexCache,
        spare: &'p mut (Vec<Chord>, Vec<Point>),
    ) -> &'p [Point] {
        let Some(block) = self.blocks.get(lesser.triangle() as usize / BLOCK) else {
            spare.1.clear();
            self.flatten(lesser, 0, cache, &mut spare.0, &mut spare.1);
            return &spare.1;
        };
        block.polyline(block.number(lesser))
    }

    /// Flattens the edges dual to some lesser `half_edges` twice as finely. Returns those that have changed.
    pub(super) fn refine(&mut self, mut half_edges: Vec<HalfEdge>) -> Vec<HalfEdge> {
        half_edges.sort_unstable();
        half_edges.dedup();
        half_edges.retain(|&half_edge| {
            let halvings = self.halvings.entry(half_edge).or_default();
            *halvings += u8::from(*halvings <= MAX_HALVINGS);
            *halvings <= MAX_HALVINGS && !self.blocks.is_empty()
        });
        let finer = threads::map(half_edges.chunks(256).collect(), |half_edges| {
            let (cache, spare) = (&mut VertexCache::new(0), &mut Default::default());
            let finer = half_edges.iter().filter_map(|&half_edge| {
                let mut points = Vec::new();
                let is_unclipped = self.flatten(
                    half_edge,
                    self.halvings[&half_edge],
                    cache,
                    &mut Vec::new(),
                    &mut points,
                );
                let before = self.inner_points(half_edge).map_or_else(
                    || self.polyline(half_edge, cache, spare).len(),
                    |inner_points| inner_points.len() + 2,
                );
                (points.len() + 2 * usize::from(is_unclipped) > before).then_some((
                    half_edge,
                    is_unclipped,
                    points,
                ))
            });
            finer.collect::<Vec<_>>()
        });
        let replace = |(half_edge, is_unclipped, points): (HalfEdge, bool, Vec<Point>)| {
            let block = &mut self.blocks[half_edge.triangle() as usize / BLOCK];
            block.points.extend(points);
            block.finish(half_edge, is_unclipped);
            half_edge
        };
        finer.into_iter().flatten().map(replace).collect()
    }
}
