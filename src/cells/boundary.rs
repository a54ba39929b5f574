//! The boundary of one tile in the window, as closed rings.
//!
//! Where its edges leave the window, a ring follows the perimeter to where they come back. The rings of all tiles
//! then add up to some laps of the perimeter, and [`build`](super::build) sees that it is just one.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::flatten::Edges;
use super::groups::Borders;
use super::vertices::{NOWHERE, Recent};
use crate::mesh::{Mesh, Side};
use crate::shape::vector::key;
use crate::shape::{Chord, Point, Rect};

/// What a side of a ring is a part of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// The edge dual to this side.
    Edge(Side),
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

/// A cell at the border of the region starts at its leftmost corner, or the lowest of those, as a box does.
pub(super) fn start_at_least_corner(ring: &mut [Point]) {
    let least = (0..ring.len()).min_by_key(|&i| key(ring[i]));
    ring.rotate_left(least.unwrap_or(0));
}

/// A way round half the perimeter or more.
struct Detour {
    /// The places of the corners that it runs from and to.
    ends: [usize; 2],
    /// What it has added to the laps, the turns and the extra laps.
    counts: [i32; 3],
}

/// Draws the boundary of one tile after another.
pub(super) struct RingBuilder<'a> {
    edges: &'a Edges<'a>,
    mesh: &'a Mesh,
    borders: Option<&'a Borders>,
    pub(super) recent: Recent,
    spare: (Vec<Chord>, Vec<Point>),
    pub(super) rings: Rings,
    /// The point that the last edge has come to.
    last: Point,
    /// The laps that are yet to be added to the tile's.
    extra_laps: i32,
    tile: u32,
    is_on_perimeter: bool,
    /// Whether [`join_vertices`](Self::join_vertices) would give the same ring.
    pub(super) has_only_vertices: bool,
    /// The last one on this loop, and the rings that have been split off the loop.
    detour: Option<Detour>,
    parts: Vec<Rings>,
    /// How often the rings pass the start of the perimeter, and that of any quarter.
    pub(super) laps: i32,
    pub(super) turns: i32,
}

impl<'a> RingBuilder<'a> {
    /// For about this many `tiles`.
    pub(super) fn new(edges: &'a Edges<'a>, borders: Option<&'a Borders>, tiles: usize) -> Self {
        Self {
            edges,
            mesh: edges.cells.dual().mesh(),
            borders,
            recent: Recent::new(if edges.vertices.are_kept() { 0 } else { 2 * tiles }),
            spare: Default::default(),
            rings: Rings::default(),
            last: NOWHERE,
            extra_laps: 0,
            tile: 0,
            is_on_perimeter: false,
            has_only_vertices: false,
            detour: None,
            parts: Vec::new(),
            laps: 0,
            turns: 0,
        }
    }

    /// Also notes the [`Source`] of each side.
    pub(super) fn with_sources(mut self) -> Self {
        self.rings.sources = Some(Vec::new());
        self
    }

    /// The picture of the site that the tile must hold, or [`NOWHERE`].
    #[inline]
    pub(super) fn site(&self) -> Point {
        match self.borders {
            Some(borders) if !borders.have_sites => NOWHERE,
            _ => self.edges.site(self.tile),
        }
    }

    /// Draws a tile, with so many laps of the perimeter added.
    #[inline]
    pub(super) fn draw(&mut self, tile: u32, extra_laps: i32) {
        self.rings.corners.clear();
        self.rings.ends.clear();
        self.rings.label(Source::Border);
        (self.tile, self.extra_laps, self.laps, self.turns) = (tile, extra_laps, 0, 0);
        self.has_only_vertices = self.borders.is_none() && extra_laps == 0;
        let mesh = self.mesh;
        if let Some(borders) = self.borders {
            for mut first in borders.loops(tile) {
                let is_skipped =
                    |side: Side| borders.is_skipped.get(side.triangle() as usize) == Some(&true);
                while is_skipped(mesh.twin(first)) {
                    first = borders.next(mesh, first);
                }
                self.add_loop(first, |side| borders.next(mesh, side), is_skipped);
            }
        } else if let Some(first) = mesh.spoke(tile) {
            mesh.prefetch(tile + 32);
            self.add_loop(first, |side| mesh.twin(side.previous()), |_| false);
        }
        if self.extra_laps != 0 {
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
        let mut last = NOWHERE;
        for side in mesh.spokes(tile) {
            let corner = vertices.picture(dual, side.triangle(), &mut self.recent);
            if corner != std::mem::replace(&mut last, corner) {
                crate::pages::push(corners, corner);
            }
        }
        if corners.first() == Some(&last) {
            corners.pop();
        }
    }

    /// Adds the edges dual to a loop of sides. Each ends at the vertex of its own triangle.
    #[inline(always)]
    fn add_loop(
        &mut self,
        first: Side,
        next: impl Fn(Side) -> Side,
        is_skipped: impl Fn(Side) -> bool,
    ) {
        let (edges, mesh, start) = (self.edges, self.mesh, self.rings.corners.len());
        let dual = edges.cells.dual();
        let mut from = edges.vertices.picture(dual, mesh.twin(first).triangle(), &mut self.recent);
        let (mut side, mut is_inside) = (first, edges.window.surrounds(from));
        (self.last, self.detour) = (NOWHERE, None);
        loop {
            if !is_skipped(side) {
                let to = edges.vertices.picture(dual, side.triangle(), &mut self.recent);
                let was_inside = std::mem::replace(&mut is_inside, edges.window.surrounds(to));
                let twin = mesh.twin(side);
                match edges.bends(side.min(twin)).filter(|_| was_inside & is_inside) {
                    None => self.add_polyline(side),
                    Some(_) if from == to => {}
                    Some(bends) => {
                        self.has_only_vertices &= bends.is_empty();
                        self.lead_to(from);
                        for bend in directed(bends, side < twin) {
                            self.rings.corners.push(bend);
                        }
                        crate::pages::push(&mut self.rings.corners, to);
                        self.rings.label(Source::Edge(side));
                        self.last = to;
                    }
                }
                from = to;
            }
            side = next(side);
            if side == first {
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
    fn add_polyline(&mut self, side: Side) {
        self.has_only_vertices = false;
        let (twin, mut spare) = (self.mesh.twin(side), std::mem::take(&mut self.spare));
        let points = self.edges.polyline(side.min(twin), &mut self.recent, &mut spare);
        let mut is_first = true;
        for point in directed(points, side < twin) {
            if std::mem::replace(&mut is_first, point[0].is_nan()) {
                self.lead_to(point);
            } else if !is_first {
                self.rings.corners.push(point);
                self.rings.label(Source::Edge(side));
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
            self.bridge(point);
        }
    }

    /// Goes on to `point` by way of the perimeter.
    #[inline(never)]
    fn bridge(&mut self, point: Point) {
        let perimeter = &self.edges.window.perimeter;
        let way = [perimeter.nearest(self.last), perimeter.nearest(point)];
        let is_long = perimeter.turns(way[0], way[1]) >= 2;
        if is_long && self.split_loop(way) {
            return self.lead_to(point);
        }
        let (first, before) =
            (self.rings.corners.len() - 1, [self.laps, self.turns, self.extra_laps]);
        self.rings.corners.extend(Some(way[0]).filter(|&exit| exit != self.last));
        self.rings.label(Source::Extension);
        self.follow_perimeter(way);
        self.rings.corners.extend(Some(point).filter(|&point| point != way[1]));
        self.rings.label(Source::Extension);
        if is_long {
            let counts =
                [self.laps - before[0], self.turns - before[1], self.extra_laps - before[2]];
            self.detour = Some(Detour { ends: [first, self.rings.corners.len() - 1], counts });
        }
    }

    /// A cell across the seam of a map would go round to the far side and back. If `way` is such a way back, takes
    /// out the way there, and makes the edges between the two a ring of their own.
    #[cold]
    fn split_loop(&mut self, way: [Point; 2]) -> bool {
        let Some(Detour { ends, counts }) = self.detour.take() else { return false };
        let (perimeter, [exit, entry]) =
            (&self.edges.window.perimeter, ends.map(|i| self.rings.corners[i]));
        let is_short =
            |from, to| perimeter.turns(perimeter.nearest(from), perimeter.nearest(to)) < 2;
        let is_split = is_short(way[0], entry) && is_short(exit, way[1]);
        if is_split {
            self.lead_to(entry);
            self.parts.push(self.rings.split_off(ends[0] + 1, ends[1]));
            (self.laps, self.turns) = (self.laps - counts[0], self.turns - counts[1]);
            (self.extra_laps, self.last) = (self.extra_laps - counts[2], exit);
        }
        is_split
    }

    /// Laps that are too many come off the first way that is long enough to be the wrong way round.
    #[inline]
    fn follow_perimeter(&mut self, [from, to]: [Point; 2]) {
        let (perimeter, site) = (&self.edges.window.perimeter, self.site());
        let mut turns = perimeter.turns(from, to);
        self.is_on_perimeter = true;
        if turns >= 2 || from == to {
            turns += 4 * std::mem::take(&mut self.extra_laps);
        }
        self.laps += (perimeter.quarter(from) + turns).div_euclid(4);
        self.turns += turns.abs();
        let corners = &mut self.rings.corners;
        let first = corners.len() - 1;
        perimeter.walk([from, to], turns, corners);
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
