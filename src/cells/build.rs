//! Making a [`Tiling`]: every tile is drawn and tested, and those that fail are refined or repaired.

use std::collections::BTreeMap;

use super::boundary::{RingBuilder, Rings, Source, start_at_least_corner};
use super::flatten::Edges;
use super::groups::GroupBorders;
use super::outline::{Cursor, winding_of};
use super::overlay::{is_counter_clockwise, simple_loops};
use super::simple::{MonotoneChains, is_star_shaped};
use super::stars::{StarFilter, StarMarks};
use super::tiling::TileState;
use super::vertices::Vertices;
use super::window::Window;
use super::{Clip, Grouping, Subdivision, Tiling};
use crate::error::Error;
use crate::mesh::{HalfEdge, NONE};
use crate::shape::{Polygon, winding_number};
use crate::support::progress::Step;
use crate::support::threads::{self, BLOCK};

/// Edges are flattened more finely in at most so many rounds.
const ROUNDS: usize = 12;

/// What the test of a tile has found, where there is more to say than its [`TileState`].
#[derive(Default)]
pub(super) struct TestResult {
    /// The tile's windings of the perimeter, and how many of those had to be added to what its
    /// edges give.
    windings: i32,
    extra_windings: i32,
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

    /// Draws a tile and classifies its rings. If `extra_windings` is `None`, the right number is
    /// worked out.
    #[inline]
    fn test(
        &mut self,
        builder: &mut RingBuilder<'_>,
        tile: u32,
        extra_windings: Option<i32>,
    ) -> (TileState, Option<TestResult>) {
        let mut result =
            TestResult { extra_windings: extra_windings.unwrap_or(0), ..TestResult::default() };
        builder.build_rings(tile, result.extra_windings);
        if builder.quarters_passed >= 2 && extra_windings.is_none() {
            result.extra_windings = self.missing_windings(tile, &builder.rings);
            builder.build_rings(tile, result.extra_windings);
        }
        result.windings = builder.windings;
        let mut state = self.classify(builder, &mut result.polygons);
        if let Some(borders) = self.tiling.borders.as_ref().filter(|_| state != TileState::Empty) {
            let (rings, bounds) = (&builder.rings, builder.rings.bounds());
            let winding = winding_of(rings);
            let is_near = |rect: crate::shape::Rect| rect.meets(bounds);
            borders.figure_polygon_boxes.for_each(is_near, |figure_polygon| {
                let (owner, figure_polygon) = &borders.figure_polygons[figure_polygon as usize];
                if *owner != tile && figure_polygon.overlaps(rings, &winding) {
                    result.partners.push(*owner);
                    state = TileState::Tangled;
                }
            });
        }
        let is_ordinary = matches!(state, TileState::Empty | TileState::Vertices | TileState::Ring)
            && (result.windings, result.extra_windings) == (0, 0);
        (state, (!is_ordinary).then_some(result))
    }

    /// The windings to add to a ring that follows half of the perimeter or more. Such a ring may
    /// have gone the wrong way round, if its cell is in two parts or so thin that rounding has
    /// swapped its ends. At a few sample points, the ring's winding number is compared with whether
    /// the point is in the cell, and the median difference counts.
    #[cold]
    fn missing_windings(&self, tile: u32, rings: &Rings) -> i32 {
        let Edges { cells, window, .. } = &self.tiling.edges;
        let mut votes: Vec<i32> = (window.sample_points.iter())
            .map(|&point| {
                i32::from(cells.contains(tile, window.in_space(point)))
                    - winding_number(rings.sides().map(|side| side.0), point)
            })
            .collect();
        votes.sort_unstable();
        votes[votes.len() / 2]
    }

    #[inline]
    fn classify(&mut self, builder: &RingBuilder<'_>, polygons: &mut Vec<Polygon>) -> TileState {
        let rings = &builder.rings;
        if rings.corners.is_empty() {
            return TileState::Empty;
        }
        if let (Some(outline), Some(cursor)) = (&self.tiling.edges.window.outline, &mut self.cursor)
        {
            match outline.side_of(rings.bounds(), cursor) {
                Some(true) => {}
                Some(false) => return TileState::Empty,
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
                    return if is_valid { TileState::Polygons } else { TileState::Tangled };
                }
            }
        }
        if !self.are_shells(&rings.corners, rings.ranges(), builder.site()) {
            TileState::Tangled
        } else if rings.ranges().len() == 1 {
            if builder.has_only_vertices { TileState::Vertices } else { TileState::Ring }
        } else {
            polygons.extend(rings.iter().map(|ring| Polygon::new(ring.to_vec(), Vec::new())));
            TileState::Polygons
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
    fn faulty_edges(&mut self, rings: &Rings) -> Vec<HalfEdge> {
        if self.chains.are_simple(&rings.corners, rings.ranges()) && rings.ranges().len() == 1 {
            let is_inside_out = !is_counter_clockwise(&rings.corners);
            self.chains.faults.extend((0..rings.corners.len()).filter(|_| is_inside_out));
        }
        let mesh = self.tiling.edges.cells.dual().mesh();
        let edge = |&corner: &usize| match rings.source(corner) {
            Source::Edge(half_edge) => Some(half_edge.min(mesh.twin(half_edge))),
            _ => None,
        };
        self.chains.faults.iter().filter_map(edge).collect()
    }
}

impl<'a> Tiling<'a> {
    /// Runs all the steps in order. Without a `grouping`, each vertex of the mesh is a tile.
    pub(crate) fn new(
        cells: Box<dyn Subdivision + 'a>,
        grouping: Option<Grouping<'_>>,
        clip: &Clip,
    ) -> Result<Self, Error> {
        let window = Window::new(clip, cells.dual())?;
        let has_area = !window.sample_points.is_empty();
        let (dual, is_cheap) = (cells.dual(), cells.dual().has_cheap_vertices());
        let tiles = grouping.as_ref().map_or(dual.mesh().vertex_capacity(), |groups| groups.tiles);
        let marks = (has_area && grouping.is_none()).then(|| StarMarks::new(dual));
        let filter = marks.as_ref().filter(|_| is_cheap).map(|marks| StarFilter {
            dual,
            window: &window,
            marks,
        });
        let vertices = Vertices::new(dual, filter.as_ref());
        // An edge that is inside the window may yet meet an outline.
        let marks_of_edges = marks.as_ref().filter(|_| window.outline.is_none());
        let edges = Edges::new(cells, window, vertices, marks_of_edges);
        let unfiltered =
            || vec![if has_area { TileState::Untested } else { TileState::Empty }; tiles];
        let states = marks.map_or_else(unfiltered, StarMarks::into_states);
        let borders = grouping.map(|grouping| GroupBorders::new(&edges, &grouping));
        let (extra_windings, polygons) = Default::default();
        let mut tiling = Self { edges, borders, states, extra_windings, polygons };
        if has_area {
            let mut results = tiling.test_all();
            tiling.refine(&mut results);
            tiling.balance_windings(&mut results);
            tiling.repair(&results)?;
            for (tile, found) in results {
                if tiling.states[tile as usize] == TileState::Polygons {
                    tiling.polygons.entry(tile).or_insert(found.polygons);
                }
            }
            tiling.join_parts();
        }
        Ok(tiling)
    }

    fn test_all(&mut self) -> BTreeMap<u32, TestResult> {
        let _counting = Step::Cells.begin(self.states.len());
        let mut states = std::mem::take(&mut self.states);
        let results =
            threads::map(states.chunks_mut(BLOCK).enumerate().collect(), |(block, states)| {
                let (first, mut tester, mut results) =
                    (block * BLOCK, Tester::new(self), Vec::new());
                let is_untested: Vec<bool> =
                    states.iter().map(|&state| state == TileState::Untested).collect();
                self.each_tile(
                    first..first + states.len(),
                    |tile| is_untested[tile - first],
                    |tile, builder| {
                        let found;
                        (states[tile as usize - first], found) = tester.test(builder, tile, None);
                        results.extend(found.map(|found| (tile, found)));
                    },
                );
                Step::Cells.advance(states.len());
                results
            });
        self.states = states;
        results.into_iter().flatten().collect()
    }

    fn test_again(
        &mut self,
        tiles: &[u32],
        extra_windings: Option<i32>,
        results: &mut BTreeMap<u32, TestResult>,
    ) {
        let outcomes = threads::map(tiles.chunks(256).collect(), |tiles| {
            let (mut tester, mut builder) = (Tester::new(self), self.builder(tiles.len()));
            tiles
                .iter()
                .map(|&tile| tester.test(&mut builder, tile, extra_windings))
                .collect::<Vec<_>>()
        });
        for (&tile, (state, found)) in tiles.iter().zip(outcomes.into_iter().flatten()) {
            self.states[tile as usize] = state;
            results.remove(&tile);
            results.extend(found.map(|found| (tile, found)));
        }
    }

    /// Flattens edges that cross more finely, until they no longer do or cannot be made finer.
    fn refine(&mut self, results: &mut BTreeMap<u32, TestResult>) {
        let mut tiles: Vec<u32> = results.keys().copied().collect();
        // A cheap dual has only straight edges.
        for _ in 0..if self.edges.vertices.are_kept() { ROUNDS } else { 0 } {
            tiles.retain(|&tile| self.states[tile as usize] == TileState::Tangled);
            let faulty = threads::map(tiles.chunks(256).collect(), |tiles| {
                let (mut tester, mut builder) = (Tester::new(self), self.builder(0).with_sources());
                let faulty = tiles.iter().flat_map(|tile| {
                    builder.build_rings(*tile, results[tile].extra_windings);
                    tester.faulty_edges(&builder.rings)
                });
                faulty.collect::<Vec<_>>()
            });
            let changed = self.edges.refine(faulty.concat());
            let (cells, mesh) = (&self.edges.cells, self.edges.cells.dual().mesh());
            let ends = changed
                .into_iter()
                .flat_map(|half_edge| [mesh.origin(half_edge), mesh.target(half_edge)]);
            tiles = ends.map(|vertex| cells.tile_at(vertex)).collect();
            tiles.sort_unstable();
            tiles.dedup();
            self.test_again(&tiles, None, results);
        }
    }

    /// Makes the tiles' windings of the perimeter add up to one. That winding is missing if no edge
    /// reaches the perimeter, and then goes to the tile that contains the perimeter.
    fn balance_windings(&mut self, results: &mut BTreeMap<u32, TestResult>) {
        let missing = 1 - results.values().map(|found| found.windings).sum::<i32>();
        let Edges { cells, window, .. } = &self.edges;
        let parts = || cells.parts().into_iter().map(|part| part[1]);
        let tiles =
            || (0..cells.cell_count()).filter_map(|cell| cells.tile_of(cell)).chain(parts());
        let owner = || {
            tiles()
                .find(|&tile| cells.contains(tile, window.in_space(window.near_perimeter())))
                .or(tiles().next())
        };
        if let Some(tile) = (missing != 0).then(owner).flatten() {
            let extra_windings =
                missing + results.get(&tile).map_or(0, |found| found.extra_windings);
            self.test_again(&[tile], Some(extra_windings), results);
        }
        let extra_windings = results.iter().map(|(&tile, found)| (tile, found.extra_windings));
        self.extra_windings = extra_windings.filter(|windings| windings.1 != 0).collect();
        // Windings that cancel each other must be repaired in one patch.
        let winding_tiles: Vec<u32> =
            results.iter().filter(|found| found.1.windings != 0).map(|found| *found.0).collect();
        if let [first, _, ..] = winding_tiles[..] {
            self.states[first as usize] = TileState::Tangled;
            results.entry(first).or_default().partners.extend(winding_tiles);
        }
    }

    /// The tiles that are next to `tile` in the mesh.
    pub(super) fn neighbors(&self, tile: u32) -> Vec<u32> {
        let (cells, mesh) = (&self.edges.cells, self.edges.cells.dual().mesh());
        let around = |borders: &GroupBorders, first: HalfEdge| -> Vec<HalfEdge> {
            let next = |&half_edge: &HalfEdge| {
                Some(borders.next(mesh, half_edge)).filter(|&next| next != first)
            };
            std::iter::successors(Some(first), next).collect()
        };
        let half_edges: Vec<HalfEdge> = match &self.borders {
            Some(borders) => borders.loops(tile).flat_map(|first| around(borders, first)).collect(),
            None => mesh.outgoing_edges(tile).collect(),
        };
        half_edges
            .into_iter()
            .map(|half_edge| cells.tile_at(mesh.target(half_edge)))
            .filter(|&tile| tile != NONE)
            .collect()
    }
}
