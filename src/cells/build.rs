//! Making a [`Tiling`]: every tile is drawn and tested, and those that fail are refined or repaired.

use std::collections::BTreeMap;

use super::boundary::{RingBuilder, Rings, Source, start_at_least_corner};
use super::flatten::Edges;
use super::groups::Borders;
use super::outline::{Cursor, winding_of};
use super::overlay::{is_counter_clockwise, simple_loops};
use super::simple::{MonotoneChains, is_star_shaped};
use super::stars::StarFilter;
use super::tiling::Shape;
use super::vertices::Vertices;
use super::window::Window;
use super::{Clip, Grouping, Subdivision, Tiling};
use crate::error::Error;
use crate::mesh::{NONE, Side};
use crate::shape::{Polygon, winding_number};
use crate::threads::{self, BLOCK};

/// Edges are flattened more finely in at most so many rounds.
const ROUNDS: usize = 12;

/// What the test of a tile has found, where there is more to say than its [`Shape`].
#[derive(Default)]
pub(super) struct Findings {
    /// The laps of the perimeter that it has, and how many of those are not in its edges.
    laps: i32,
    extra_laps: i32,
    polygons: Vec<Polygon>,
    /// Tiles that it must be repaired with.
    pub(super) partners: Vec<u32>,
}

/// Tests one tile after another.
struct Tester<'a> {
    tiling: &'a Tiling<'a>,
    chains: MonotoneChains,
    cursor: Option<Cursor>,
}

impl<'a> Tester<'a> {
    fn new(tiling: &'a Tiling<'a>) -> Self {
        let cursor = tiling.edges.window.outline.as_ref().map(|outline| outline.cursor());
        Self { tiling, chains: MonotoneChains::default(), cursor }
    }

    /// If `extra_laps` is `None`, it is found out.
    #[inline]
    fn test(
        &mut self,
        builder: &mut RingBuilder<'_>,
        tile: u32,
        extra_laps: Option<i32>,
    ) -> (Shape, Option<Findings>) {
        let mut findings = Findings { extra_laps: extra_laps.unwrap_or(0), ..Findings::default() };
        builder.draw(tile, findings.extra_laps);
        if builder.turns >= 2 && extra_laps.is_none() {
            findings.extra_laps = self.missing_laps(tile, &builder.rings);
            builder.draw(tile, findings.extra_laps);
        }
        findings.laps = builder.laps;
        let mut shape = self.shape(builder, &mut findings.polygons);
        if let Some(borders) = self.tiling.borders.as_ref().filter(|_| shape != Shape::Empty) {
            let (rings, bounds) = (&builder.rings, builder.rings.bounds());
            let winding = winding_of(rings);
            let is_near = |rect: crate::shape::Rect| rect.meets(bounds);
            borders.solid_boxes.for_each(is_near, |solid| {
                let (owner, solid) = &borders.solids[solid as usize];
                if *owner != tile && solid.overlaps(rings, &winding) {
                    findings.partners.push(*owner);
                    shape = Shape::Tangled;
                }
            });
        }
        let is_plain = matches!(shape, Shape::Empty | Shape::Vertices | Shape::Ring)
            && (findings.laps, findings.extra_laps) == (0, 0);
        (shape, (!is_plain).then_some(findings))
    }

    /// A ring that follows half the perimeter may have a lap too many: its cell may be in two parts, or so thin
    /// that rounding has swapped its ends. A few points vote on that.
    #[cold]
    fn missing_laps(&self, tile: u32, rings: &Rings) -> i32 {
        let Edges { cells, window, .. } = &self.tiling.edges;
        let mut votes: Vec<i32> = (window.probes.iter())
            .map(|&probe| {
                i32::from(cells.contains(tile, probe))
                    - winding_number(rings.sides().map(|side| side.0), probe)
            })
            .collect();
        votes.sort_unstable();
        votes[votes.len() / 2]
    }

    #[inline]
    fn shape(&mut self, builder: &RingBuilder<'_>, polygons: &mut Vec<Polygon>) -> Shape {
        let rings = &builder.rings;
        if rings.corners.is_empty() {
            return Shape::Empty;
        }
        if let (Some(outline), Some(cursor)) = (&self.tiling.edges.window.outline, &mut self.cursor)
        {
            match outline.side_of(rings.bounds(), cursor) {
                Some(true) => {}
                Some(false) => return Shape::Empty,
                None => {
                    let (mut chords, mut is_once) = (Vec::with_capacity(16), true);
                    outline.cut(rings, cursor, |chord, _, count| {
                        chords.push(chord);
                        is_once &= count == 1;
                    });
                    let (mut corners, mut ranges) = (Vec::with_capacity(chords.len()), Vec::new());
                    let is_closed = is_once && simple_loops(&chords, &mut corners, &mut ranges);
                    let is_valid = is_closed
                        && self.are_shells(&corners, ranges.iter().cloned(), [f64::NAN; 2]);
                    for ring in ranges {
                        start_at_least_corner(&mut corners[ring.clone()]);
                        polygons.push(Polygon::new(corners[ring].to_vec(), Vec::new()));
                    }
                    return if is_valid { Shape::Polygons } else { Shape::Tangled };
                }
            }
        }
        if !self.are_shells(&rings.corners, rings.ranges(), builder.site()) {
            Shape::Tangled
        } else if rings.ranges().len() == 1 {
            if builder.has_only_vertices { Shape::Vertices } else { Shape::Ring }
        } else {
            polygons.extend(rings.iter().map(|ring| Polygon::new(ring.to_vec(), Vec::new())));
            Shape::Polygons
        }
    }

    /// Whether rings are simple, counter-clockwise and apart.
    #[inline]
    fn are_shells(
        &mut self,
        corners: &[[f64; 2]],
        rings: impl ExactSizeIterator<Item = std::ops::Range<usize>> + Clone,
        site: [f64; 2],
    ) -> bool {
        (rings.len() == 1 && is_star_shaped(corners, site))
            || (self.chains.are_simple(corners, rings.clone())
                && rings.into_iter().all(|ring| is_counter_clockwise(&corners[ring])))
    }

    /// The edges of a tile that cross or touch, or all those of a ring that is inside out.
    fn faulty_edges(&mut self, rings: &Rings) -> Vec<Side> {
        if self.chains.are_simple(&rings.corners, rings.ranges()) && rings.ranges().len() == 1 {
            let is_inside_out = !is_counter_clockwise(&rings.corners);
            self.chains.faults.extend((0..rings.corners.len()).filter(|_| is_inside_out));
        }
        let mesh = self.tiling.edges.cells.dual().mesh();
        let edge = |&corner: &usize| match rings.source(corner) {
            Source::Edge(side) => Some(side.min(mesh.twin(side))),
            _ => None,
        };
        self.chains.faults.iter().filter_map(edge).collect()
    }
}

impl<'a> Tiling<'a> {
    /// Without a `grouping`, each vertex is a tile.
    pub(crate) fn new(
        cells: Box<dyn Subdivision + 'a>,
        grouping: Option<Grouping<'_>>,
        clip: &Clip,
    ) -> Result<Self, Error> {
        let window = Window::new(clip, cells.dual())?;
        let has_area = !window.probes.is_empty();
        let filter = (has_area && grouping.is_none() && cells.dual().is_cheap())
            .then(|| StarFilter::new(cells.dual(), &window));
        let vertices = Vertices::new(cells.dual(), filter.as_ref());
        let tiles =
            grouping.as_ref().map_or(cells.dual().mesh().vertex_room(), |groups| groups.tiles);
        let unfiltered = || vec![if has_area { Shape::Untested } else { Shape::Empty }; tiles];
        let shapes = filter.map_or_else(unfiltered, StarFilter::into_shapes);
        let edges = Edges::new(cells, window, vertices);
        let borders = grouping.map(|grouping| Borders::new(&edges, &grouping));
        let (extra_laps, polygons) = Default::default();
        let mut tiling = Self { edges, borders, shapes, extra_laps, polygons };
        if has_area {
            let mut findings = tiling.test_all();
            tiling.refine(&mut findings);
            tiling.balance_laps(&mut findings);
            tiling.repair(&findings)?;
            for (tile, found) in findings {
                if tiling.shapes[tile as usize] == Shape::Polygons {
                    tiling.polygons.entry(tile).or_insert(found.polygons);
                }
            }
        }
        Ok(tiling)
    }

    fn test_all(&mut self) -> BTreeMap<u32, Findings> {
        let mut shapes = std::mem::take(&mut self.shapes);
        let findings =
            threads::map(shapes.chunks_mut(BLOCK).enumerate().collect(), |(block, shapes)| {
                let (first, mut tester, mut findings) =
                    (block * BLOCK, Tester::new(self), Vec::new());
                let is_untested: Vec<bool> =
                    shapes.iter().map(|&shape| shape == Shape::Untested).collect();
                self.each_tile(
                    first..first + shapes.len(),
                    |tile| is_untested[tile - first],
                    |tile, builder| {
                        let found;
                        (shapes[tile as usize - first], found) = tester.test(builder, tile, None);
                        findings.extend(found.map(|found| (tile, found)));
                    },
                );
                findings
            });
        self.shapes = shapes;
        findings.into_iter().flatten().collect()
    }

    fn test_again(
        &mut self,
        tiles: &[u32],
        extra_laps: Option<i32>,
        findings: &mut BTreeMap<u32, Findings>,
    ) {
        let results = threads::map(tiles.chunks(256).collect(), |tiles| {
            let (mut tester, mut builder) = (Tester::new(self), self.builder(tiles.len()));
            tiles
                .iter()
                .map(|&tile| tester.test(&mut builder, tile, extra_laps))
                .collect::<Vec<_>>()
        });
        for (&tile, (shape, found)) in tiles.iter().zip(results.into_iter().flatten()) {
            self.shapes[tile as usize] = shape;
            findings.remove(&tile);
            findings.extend(found.map(|found| (tile, found)));
        }
    }

    /// Flattens edges that cross more finely, until they no longer do or cannot be made finer.
    fn refine(&mut self, findings: &mut BTreeMap<u32, Findings>) {
        let mut tiles: Vec<u32> = findings.keys().copied().collect();
        // A cheap dual has only straight edges.
        for _ in 0..if self.edges.vertices.are_kept() { ROUNDS } else { 0 } {
            tiles.retain(|&tile| self.shapes[tile as usize] == Shape::Tangled);
            let faulty = threads::map(tiles.chunks(256).collect(), |tiles| {
                let (mut tester, mut builder) = (Tester::new(self), self.builder(0).with_sources());
                let faulty = tiles.iter().flat_map(|tile| {
                    builder.draw(*tile, findings[tile].extra_laps);
                    tester.faulty_edges(&builder.rings)
                });
                faulty.collect::<Vec<_>>()
            });
            let changed = self.edges.refine(faulty.concat());
            let (cells, mesh) = (&self.edges.cells, self.edges.cells.dual().mesh());
            let ends = changed.into_iter().flat_map(|side| [mesh.origin(side), mesh.target(side)]);
            tiles = ends.map(|vertex| cells.tile_at(vertex)).collect();
            tiles.sort_unstable();
            tiles.dedup();
            self.test_again(&tiles, None, findings);
        }
    }

    /// Sees that the tiles have one lap of the perimeter among them. It is missing if no edge reaches the perimeter.
    fn balance_laps(&mut self, findings: &mut BTreeMap<u32, Findings>) {
        let missing = 1 - findings.values().map(|found| found.laps).sum::<i32>();
        let Edges { cells, window, .. } = &self.edges;
        let tiles = || (0..cells.cell_count()).filter_map(|cell| cells.tile_of(cell));
        let owner = || {
            tiles().find(|&tile| cells.contains(tile, window.near_perimeter())).or(tiles().next())
        };
        if let Some(tile) = (missing != 0).then(owner).flatten() {
            let extra_laps = missing + findings.get(&tile).map_or(0, |found| found.extra_laps);
            self.test_again(&[tile], Some(extra_laps), findings);
        }
        let extra_laps = findings.iter().map(|(&tile, found)| (tile, found.extra_laps));
        self.extra_laps = extra_laps.filter(|laps| laps.1 != 0).collect();
        // Laps that cancel each other must be in one patch.
        let lapped: Vec<u32> =
            findings.iter().filter(|found| found.1.laps != 0).map(|found| *found.0).collect();
        if let [first, _, ..] = lapped[..] {
            self.shapes[first as usize] = Shape::Tangled;
            findings.entry(first).or_default().partners.extend(lapped);
        }
    }

    /// The tiles that have a side in common with `tile` in the mesh.
    pub(super) fn neighbors(&self, tile: u32) -> Vec<u32> {
        let (cells, mesh) = (&self.edges.cells, self.edges.cells.dual().mesh());
        let around = |borders: &Borders, first: Side| -> Vec<Side> {
            let next = |&side: &Side| Some(borders.next(mesh, side)).filter(|&next| next != first);
            std::iter::successors(Some(first), next).collect()
        };
        let sides: Vec<Side> = match &self.borders {
            Some(borders) => borders.loops(tile).flat_map(|first| around(borders, first)).collect(),
            None => mesh.spokes(tile).collect(),
        };
        sides
            .into_iter()
            .map(|side| cells.tile_at(mesh.target(side)))
            .filter(|&tile| tile != NONE)
            .collect()
    }
}
