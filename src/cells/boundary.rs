//! The boundary of one tile in the window, as closed rings.
//!
//! Where a tile's edges leave the window, its ring follows the perimeter counter-clockwise to where
//! they come back:
//!
//! ```text
//!    +-----b<---------a-----+    The edges leave the window at a, and
//!    |      \  tile  /      |    come back at b.
//!    |       v------^       |
//!    +----------------------+
//! ```
//!
//! The edges cancel between neighbours, so the rings of all tiles add up to a whole number of
//! *windings* of the perimeter. [`build`](super::build) makes sure that this number is one. A
//! tile's share of it is how often its rings pass the point where the perimeter starts.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::flatten::Edges;
use super::groups::GroupBorders;
use super::vertices::{NO_POINT, VertexCache};
use crate::mesh::{HalfEdge, Mesh};
use crate::shape::vector::key;
use crate::shape::{Chord, Point, Rect};

/// What a side of a ring is a part of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// The Voronoi edge that is dual to this half-edge.
    Edge(HalfEdge),
    /// The border of the region.
    Border,
    /// The way to the perimeter from where an edge has stopped short of it.
    Extension,
}

/// Rings, each of which lists its corners once.
#[derive(Default)]
pub(super) struct Rings {
    pub(super) corners: Vec<Point>,
    /// Where each ring ends.
    ends: Vec<usize>,
    /// If there is a list: the source of the side that ends at each corner.
    sources: Option<Vec<Source>>,
}

impl Rings {
    pub(super) fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> + Clone {
        let start = |i: usize| i.checked_sub(1).map_or(0, |before| self.ends[before]);
        (0..self.ends.len()).map(move |i| start(i)..self.ends[i])
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.ranges().map(|range| &self.corners[range])
    }

    pub(super) fn source(&self, corner: usize) -> Source {
        self.sources.as_ref().map_or(Source::Border, |sources| sources[corner])
    }

    pub(super) fn sides(&self) -> impl Iterator<Item = (Chord, Source)> + Clone {
        self.ranges().flat_map(move |ring| {
            let before = move |i: usize| if i == ring.start { ring.end - 1 } else { i - 1 };
            (ring.start..ring.end)
                .map(move |i| ([before(i), i].map(|i| self.corners[i]), self.source(i)))
        })
    }

    pub(super) fn bounds(&self) -> Rect {
        Rect::around(self.corners.iter().copied())
    }

    /// Gives the corners that have no source yet this one.
    #[inline(always)]
    fn label(&mut self, source: Source) {
        if let Some(sources) = &mut self.sources {
            sources.resize(self.corners.len(), source);
        }
    }

    /// Removes the corners from `end` on, and returns those from `start` on.
    fn split_off(&mut self, end: usize, start: usize) -> Self {
        let corners = self.corners.drain(end..).skip(start - end).collect();
        let sources =
            self.sources.as_mut().map(|sources| sources.drain(end..).skip(start - end).collect());
        Self { corners, ends: Vec::new(), sources }
    }

    /// Adds and closes a ring that was split off.
    #[cold]
    fn append(&mut self, ring: Self) {
        self.corners.extend(ring.corners);
        self.sources.iter_mut().zip(ring.sources).for_each(|(all, more)| all.extend(more));
        self.close();
    }

    /// Ends a ring whose last corner repeats its first.
    #[inline]
    fn close(&mut self) {
        let start = self.ends.last().map_or(0, |&end| end);
        if self.corners.len() > start {
            self.corners.pop();
            if let Some(sources) = &mut self.sources {
                sources.swap_remove(start);
            }
        }
        if self.corners.len() > start {
            self.ends.push(self.corners.len());
        }
    }
}

/// The points forwards or backwards, with no branch on which.
#[inline(always)]
fn directed(points: &[Point], is_forwards: bool) -> impl Iterator<Item = Point> {
    (0..points.len())
        .map(move |i| points[select_unpredictable(is_forwards, i, points.len() - 1 - i)])
}

/// Rotates a ring to start at its least corner, by x and then y. Cells on the border of the region
/// start there.
pub(super) fn start_at_least_corner(ring: &mut [Point]) {
    let least = (0..ring.len()).min_by_key(|&i| key(ring[i]));
    ring.rotate_left(least.unwrap_or(0));
}

/// A part of a ring that follows half of the perimeter or more.
struct LongPath {
    /// The places of the corners that it runs from and to.
    ends: [usize; 2],
    /// What it has added to `windings`, `quarters_passed` and `extra_windings`.
    counts: [i32; 3],
}

/// Draws the boundary of one tile after another.
pub(super) struct RingBuilder<'a> {
    edges: &'a Edges<'a>,
    mesh: &'a Mesh,
    borders: Option<&'a GroupBorders>,
    pub(super) cache: VertexCache,
    spare: (Vec<Chord>, Vec<Point>),
    pub(super) rings: Rings,
    /// The point that the last edge has come to.
    last: Point,
    /// Windings of the perimeter that are yet to be added to the tile's rings.
    extra_windings: i32,
    tile: u32,
    is_on_perimeter: bool,
    /// Whether [`join_vertices`](Self::join_vertices) would give the same ring.
    pub(super) has_only_vertices: bool,
    /// The last long path on this loop, and the rings that have been split off the loop.
    long_path: Option<LongPath>,
    parts: Vec<Rings>,
    /// How often the rings pass the start of the perimeter, and how often they pass the start of
    /// any of its quarters.
    pub(super) windings: i32,
    pub(super) quarters_passed: i32,
}

impl<'a> RingBuilder<'a> {
    /// For about this many `tiles`.
    pub(super) fn new(
        edges: &'a Edges<'a>,
        borders: Option<&'a GroupBorders>,
        tiles: usize,
    ) -> Self {
        Self {
            edges,
            mesh: edges.cells.dual().mesh(),
            borders,
            cache: VertexCache::new(if edges.vertices.are_kept() { 0 } else { 2 * tiles }),
            spare: Default::default(),
            rings: Rings::default(),
            last: NO_POINT,
            extra_windings: 0,
            tile: 0,
            is_on_perimeter: false,
            has_only_vertices: false,
            long_path: None,
            parts: Vec::new(),
            windings: 0,
            quarters_passed: 0,
        }
    }

    /// Also notes the [`Source`] of each side.
    pub(super) fn with_sources(mut self) -> Self {
        self.rings.sources = Some(Vec::new());
        self
    }

    /// The picture of the site that the tile must hold, or [`NO_POINT`].
    #[inline]
    pub(super) fn site(&self) -> Point {
        if self.borders.is_some() { NO_POINT } else { self.edges.site(self.tile) }
    }

    /// Builds the rings of a tile, with `extra_windings` more windings of the perimeter than its
    /// edges give.
    #[inline]
    pub(super) fn build_rings(&mut self, tile: u32, extra_windings: i32) {
        self.rings.corners.clear();
        self.rings.ends.clear();
        self.rings.label(Source::Border);
        (self.tile, self.extra_windings, self.windings, self.quarters_passed) =
            (tile, extra_windings, 0, 0);
        self.has_only_vertices = self.borders.is_none() && extra_windings == 0;
        let mesh = self.mesh;
        if let Some(borders) = self.borders {
            for mut first in borders.loops(tile) {
                let is_skipped = |half_edge: HalfEdge| {
                    borders.is_skipped.get(half_edge.triangle() as usize) == Some(&true)
                };
                while is_skipped(mesh.twin(first)) {
                    first = borders.next(mesh, first);
                }
                self.add_loop(first, |half_edge| borders.next(mesh, half_edge), is_skipped);
            }
        } else if let Some(first) = mesh.outgoing_edge(tile) {
            mesh.prefetch(tile + 32);
            self.add_loop(first, |half_edge| mesh.twin(half_edge.previous()), |_| false);
        }
        if self.extra_windings != 0 {
            let start = self.edges.window.perimeter.corners()[0];
            self.rings.corners.push(start);
            self.follow_perimeter([start; 2]);
            self.rings.close();
        }
        if std::mem::take(&mut self.is_on_perimeter) && self.rings.sources.is_none() {
            start_at_least_corner(
                &mut self.rings.corners[..self.rings.ends.first().map_or(0, |&end| end)],
            );
        }
    }

    /// Lists the corners of a tile whose edges are all chords inside the window.
    #[inline]
    pub(super) fn join_vertices(&mut self, tile: u32) {
        let (mesh, corners) = (self.mesh, &mut self.rings.corners);
        let (dual, vertices) = (self.edges.cells.dual(), &self.edges.vertices);
        corners.clear();
        mesh.prefetch(tile + 32);
        let mut last = NO_POINT;
        for half_edge in mesh.outgoing_edges(tile) {
            let corner = vertices.picture(dual, half_edge.triangle(), &mut self.cache);
            if corner != std::mem::replace(&mut last, corner) {
                corners.push(corner);
            }
        }
        if corners.first() == Some(&last) {
            corners.pop();
        }
    }

    /// Adds the Voronoi edges that are dual to a loop of half-edges. Each ends at the vertex of its
    /// half-edge's triangle.
    #[inline(always)]
    fn add_loop(
        &mut self,
        first: HalfEdge,
        next: impl Fn(HalfEdge) -> HalfEdge,
        is_skipped: impl Fn(HalfEdge) -> bool,
    ) {
        let (edges, mesh, start) = (self.edges, self.mesh, self.rings.corners.len());
        let dual = edges.cells.dual();
        let mut from = edges.vertices.picture(dual, mesh.twin(first).triangle(), &mut self.cache);
        let (mut half_edge, mut is_inside) = (first, edges.window.surrounds(from));
        (self.last, self.long_path) = (NO_POINT, None);
        loop {
            if !is_skipped(half_edge) {
                let to = edges.vertices.picture(dual, half_edge.triangle(), &mut self.cache);
                let was_inside = std::mem::replace(&mut is_inside, edges.window.surrounds(to));
                let twin = mesh.twin(half_edge);
                match edges.inner_points(half_edge.min(twin)).filter(|_| was_inside & is_inside) {
                    None => self.add_polyline(half_edge),
                    Some(_) if from == to => {}
                    Some(inner_points) => {
                        self.has_only_vertices &= inner_points.is_empty();
                        self.lead_to(from);
                        for point in directed(inner_points, half_edge < twin) {
                            self.rings.corners.push(point);
                        }
                        self.rings.corners.push(to);
                        self.rings.label(Source::Edge(half_edge));
                        self.last = to;
                    }
                }
                from = to;
            }
            half_edge = next(half_edge);
            if half_edge == first {
                break;
            }
        }
        if let Some(&corner) = self.rings.corners.get(start) {
            self.lead_to(corner);
            self.rings.close();
            while let Some(part) = self.parts.pop() {
                self.rings.append(part);
            }
        }
    }

    #[inline(never)]
    fn add_polyline(&mut self, half_edge: HalfEdge) {
        self.has_only_vertices = false;
        let (twin, mut spare) = (self.mesh.twin(half_edge), std::mem::take(&mut self.spare));
        let points = self.edges.polyline(half_edge.min(twin), &mut self.cache, &mut spare);
        let mut is_first = true;
        for point in directed(points, half_edge < twin) {
            if std::mem::replace(&mut is_first, point[0].is_nan()) {
                self.lead_to(point);
            } else if !is_first {
                self.rings.corners.push(point);
                self.rings.label(Source::Edge(half_edge));
                self.last = point;
            }
        }
        self.spare = spare;
    }

    /// Makes `point` the last corner.
    #[inline(always)]
    fn lead_to(&mut self, point: Point) {
        if self.last[0].is_nan() {
            self.rings.corners.push(point);
        } else if self.last != point {
            self.join_along_perimeter(point);
        }
    }

    /// Goes on to `point` by way of the perimeter.
    #[inline(never)]
    fn join_along_perimeter(&mut self, point: Point) {
        let perimeter = &self.edges.window.perimeter;
        let way = [perimeter.nearest(self.last), perimeter.nearest(point)];
        let is_long = perimeter.quarters_passed(way[0], way[1]) >= 2;
        if is_long && self.split_loop(way) {
            return self.lead_to(point);
        }
        let (first, before) = (
            self.rings.corners.len() - 1,
            [self.windings, self.quarters_passed, self.extra_windings],
        );
        self.rings.corners.extend(Some(way[0]).filter(|&exit| exit != self.last));
        self.rings.label(Source::Extension);
        self.follow_perimeter(way);
        self.rings.corners.extend(Some(point).filter(|&point| point != way[1]));
        self.rings.label(Source::Extension);
        if is_long {
            let counts = [
                self.windings - before[0],
                self.quarters_passed - before[1],
                self.extra_windings - before[2],
            ];
            self.long_path = Some(LongPath { ends: [first, self.rings.corners.len() - 1], counts });
        }
    }

    /// A cell across the seam of a map has a part at each side of the window. Its ring would follow
    /// the perimeter to the far side, and later back. If `way` is such a way back, this removes the
    /// way there, and makes the edges between the two a ring of their own.
    #[cold]
    fn split_loop(&mut self, way: [Point; 2]) -> bool {
        let Some(LongPath { ends, counts }) = self.long_path.take() else { return false };
        let (perimeter, [exit, entry]) =
            (&self.edges.window.perimeter, ends.map(|i| self.rings.corners[i]));
        let is_short = |from, to| {
            perimeter.quarters_passed(perimeter.nearest(from), perimeter.nearest(to)) < 2
        };
        let is_split = is_short(way[0], entry) && is_short(exit, way[1]);
        if is_split {
            self.lead_to(entry);
            self.parts.push(self.rings.split_off(ends[0] + 1, ends[1]));
            (self.windings, self.quarters_passed) =
                (self.windings - counts[0], self.quarters_passed - counts[1]);
            (self.extra_windings, self.last) = (self.extra_windings - counts[2], exit);
        }
        is_split
    }

    /// Follows the perimeter between two points on it. Any extra windings are applied to the first
    /// path that is long enough to have gone the wrong way round.
    #[inline]
    fn follow_perimeter(&mut self, [from, to]: [Point; 2]) {
        let (perimeter, site) = (&self.edges.window.perimeter, self.site());
        let mut quarters_passed = perimeter.quarters_passed(from, to);
        self.is_on_perimeter = true;
        if quarters_passed >= 2 || from == to {
            quarters_passed += 4 * std::mem::take(&mut self.extra_windings);
        }
        self.windings += (perimeter.quarter(from) + quarters_passed).div_euclid(4);
        self.quarters_passed += quarters_passed.abs();
        let corners = &mut self.rings.corners;
        let first = corners.len() - 1;
        perimeter.walk([from, to], quarters_passed, corners);
        if corners[corners.len() - 1] != to {
            corners.push(to);
        }
        let beyond =
            |i: usize| Some((i, perimeter.corner_beyond([corners[i - 1], corners[i]], site)?));
        if let Some((place, corner)) = (first + 1..corners.len()).find_map(beyond) {
            corners.insert(place, corner);
        }
        self.rings.label(Source::Border);
    }
}
