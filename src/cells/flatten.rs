//! The edges of a diagram as polylines. Both cells at an edge read the same one.

use std::collections::HashMap;

use prefetch_index::prefetch_index;

use super::Subdivision;
use super::vertices::{AHEAD, NOWHERE, Recent, Vertices};
use super::window::Window;
use crate::mesh::{NONE, Side};
use crate::shape::{Accuracy, Chord, Point, Rect};
use crate::threads::{self, BLOCK};

/// Marks the number of an edge that runs from vertex to vertex inside the window. Only its inner points are kept.
const WHOLE: u32 = 1 << 31;

/// The number of the polyline with no points. Most edges have it: chords, and those outside the window.
const EMPTY: u32 = 0;

/// An edge is halved at most this often to keep it from crossing another.
const MAX_HALVINGS: u8 = 5;

/// The edges that belong to a block of triangles. Each belongs to the lesser of its two sides.
struct Block {
    /// For each side of each triangle, the number of its polyline.
    numbers: Vec<u32>,
    /// Where each polyline starts among the points, and last where they end.
    starts: Vec<usize>,
    /// Where a polyline leaves the window and comes back, it has a point that is [`NOWHERE`].
    points: Vec<Point>,
}

impl Block {
    fn place(side: Side) -> usize {
        3 * (side.triangle() as usize % BLOCK) + side.index()
    }

    #[inline(always)]
    fn number(&self, side: Side) -> u32 {
        prefetch_index(&self.numbers, Self::place(side) + 3 * AHEAD);
        self.numbers[Self::place(side)]
    }

    #[inline(always)]
    fn polyline(&self, number: u32) -> &[Point] {
        let number = (number & !WHOLE) as usize;
        prefetch_index(&self.starts, number + AHEAD);
        prefetch_index(&self.points, self.starts[number] + AHEAD);
        &self.points[self.starts[number]..self.starts[number + 1]]
    }

    /// Makes the points since the last polyline that of `side`.
    #[inline]
    fn finish(&mut self, side: Side, is_whole: bool) {
        let mut number = EMPTY;
        if self.starts.last() != Some(&self.points.len()) {
            number = self.starts.len() as u32 - 1;
            self.starts.push(self.points.len());
        }
        self.numbers[Self::place(side)] = if is_whole { number | WHOLE } else { number };
    }
}

/// A diagram in a window, with its vertices computed and its edges flattened.
pub(super) struct Edges<'a> {
    pub(super) cells: Box<dyn Subdivision + 'a>,
    pub(super) window: Window,
    pub(super) vertices: Vertices,
    /// The picture of the site of each vertex, or [`NOWHERE`]. This and the next are empty for a cheap dual,
    /// whose edges are found when they are read.
    sites: Vec<Point>,
    blocks: Vec<Block>,
    halvings: HashMap<Side, u8>,
}

impl<'a> Edges<'a> {
    pub(super) fn new(
        cells: Box<dyn Subdivision + 'a>,
        window: Window,
        vertices: Vertices,
    ) -> Self {
        let dual = cells.dual();
        let kept = |count: usize| if vertices.are_kept() { count } else { 0 };
        let site = |vertex: usize| dual.site(vertex as u32).unwrap_or(NOWHERE);
        let (sites, triangles) =
            (threads::generate(kept(dual.mesh().vertex_room()), site), kept(vertices.roles.len()));
        let mut edges =
            Self { cells, window, vertices, sites, blocks: Vec::new(), halvings: HashMap::new() };
        edges.blocks = threads::blocks(triangles, |block| edges.flatten_block(block));
        edges
    }

    fn flatten_block(&self, triangles: std::ops::Range<usize>) -> Block {
        let (mesh, mut chords) = (self.cells.dual().mesh(), Vec::new());
        let numbers = vec![EMPTY; 3 * triangles.len()];
        let mut block = Block { numbers, starts: vec![0; 2], points: Vec::new() };
        let recent = &mut Recent::new(0);
        for triangle in triangles.map(|i| i as u32).filter(|&triangle| mesh.is_used(triangle)) {
            for side in Side::all(triangle).into_iter().filter(|&side| side < mesh.twin(side)) {
                let is_whole = self.flatten(side, 0, recent, &mut chords, &mut block.points);
                block.finish(side, is_whole);
            }
        }
        block
    }

    /// The picture of the site of a vertex, or [`NOWHERE`].
    #[inline]
    pub(super) fn site(&self, vertex: u32) -> Point {
        let find = || self.cells.dual().site(vertex).unwrap_or(NOWHERE);
        self.sites.get(vertex as usize).copied().unwrap_or_else(find)
    }

    /// Appends the points of the edge dual to `side`, and says whether it is [`WHOLE`].
    #[inline]
    fn flatten(
        &self,
        side: Side,
        halvings: u8,
        recent: &mut Recent,
        chords: &mut Vec<Chord>,
        points: &mut Vec<Point>,
    ) -> bool {
        let (dual, Window { frame, view, tolerance, .. }) = (self.cells.dual(), &self.window);
        let mesh = dual.mesh();
        let sides = [mesh.twin(side), side];
        let vertices = [mesh.origin(side), mesh.target(side)];
        let [left, right] = vertices.map(|vertex| self.cells.tile_at(vertex));
        let is_dropped = |side: Side| self.vertices.roles[side.triangle() as usize].drops(side);
        if left == NONE || right == NONE || left == right || sides.into_iter().any(is_dropped) {
            return false;
        }
        let ends = sides.map(|side| self.vertices.picture(dual, side.triangle(), recent));
        let centers = [0, 1].map(|i| self.vertices.center(sides[i].triangle(), ends[i]));
        let sites = vertices.map(|vertex| self.site(vertex));
        let accuracy =
            Accuracy { frame: *frame, view: *view, tolerance: *tolerance, sites, halvings };
        if let [Some(from), Some(to)] = centers {
            let sagitta = if from == to { 0.0 } else { dual.sagitta(side, ends) };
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
        dual.bisector(side, centers).ending_at(known).add_chords(&accuracy, chords);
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
                Some(&last) if last != from => points.extend([NOWHERE, from]),
                Some(_) => {}
            }
            points.push(to);
        }
        false
    }

    /// The inner points of the edge dual to the lesser of two sides, if it is [`WHOLE`]. Both its vertices must be
    /// in the window.
    #[inline(always)]
    pub(super) fn bends(&self, lesser: Side) -> Option<&[Point]> {
        let Some(block) = self.blocks.get(lesser.triangle() as usize / BLOCK) else {
            return Some(&[]);
        };
        let number = block.number(lesser);
        (number & WHOLE != 0).then(|| block.polyline(number))
    }

    /// Whether the edge dual to the lesser of two sides is known to have no part in the window.
    #[inline]
    pub(super) fn is_outside(&self, lesser: Side) -> bool {
        let block = self.blocks.get(lesser.triangle() as usize / BLOCK);
        block.is_some_and(|block| block.number(lesser) == EMPTY)
    }

    /// The points of an edge that is not [`WHOLE`], from the lesser of its sides. A cheap dual's are put in `spare`.
    #[inline]
    pub(super) fn polyline<'p>(
        &'p self,
        lesser: Side,
        recent: &mut Recent,
        spare: &'p mut (Vec<Chord>, Vec<Point>),
    ) -> &'p [Point] {
        let Some(block) = self.blocks.get(lesser.triangle() as usize / BLOCK) else {
            spare.1.clear();
            self.flatten(lesser, 0, recent, &mut spare.0, &mut spare.1);
            return &spare.1;
        };
        block.polyline(block.number(lesser))
    }

    /// Flattens the edges dual to some lesser `sides` twice as finely. Returns those that have changed.
    pub(super) fn refine(&mut self, mut sides: Vec<Side>) -> Vec<Side> {
        sides.sort_unstable();
        sides.dedup();
        sides.retain(|&side| {
            let halvings = self.halvings.entry(side).or_default();
            *halvings += u8::from(*halvings <= MAX_HALVINGS);
            *halvings <= MAX_HALVINGS && !self.blocks.is_empty()
        });
        let finer = threads::map(sides.chunks(256).collect(), |sides| {
            let (recent, spare) = (&mut Recent::new(0), &mut Default::default());
            let finer = sides.iter().filter_map(|&side| {
                let mut points = Vec::new();
                let is_whole =
                    self.flatten(side, self.halvings[&side], recent, &mut Vec::new(), &mut points);
                let before = self.bends(side).map_or_else(
                    || self.polyline(side, recent, spare).len(),
                    |bends| bends.len() + 2,
                );
                (points.len() + 2 * usize::from(is_whole) > before)
                    .then_some((side, is_whole, points))
            });
            finer.collect::<Vec<_>>()
        });
        let replace = |(side, is_whole, points): (Side, bool, Vec<Point>)| {
            let block = &mut self.blocks[side.triangle() as usize / BLOCK];
            block.points.extend(points);
            block.finish(side, is_whole);
            side
        };
        finer.into_iter().flatten().map(replace).collect()
    }
}
