//! Repairing tangled tiles, in patches that are independent of each other.
//!
//! The [`overlay`](super::overlay) cuts the rings of a patch where they cross, and gives each face
//! to a tile that winds round it. The *frontier* of a patch is the sides that it shares with other
//! tiles. If each of those comes out unchanged, with the patch on its left only, then the other
//! tiles still fit. If one does not, the tile beyond it joins the patch for another attempt.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::Tiling;
use super::boundary::Source;
use super::build::TestResult;
use super::overlay::{Layer, Segment, Winding, overlay, polygons};
use super::tiling::TileState;
use crate::error::Error;
use crate::shape::vector::key;
use crate::shape::{Chord, Point, Polygon, winding_number};
use crate::support::threads;
use crate::support::union_find::UnionFind;

/// What comes of an overlay.
enum Attempt {
    /// The polygons of each tile of the patch.
    Done(Vec<Vec<Polygon>>),
    /// These tiles must join.
    Grow(Vec<u32>),
}

/// The sides of a patch. Layer `i` is its tile `i`, and the polygons of figures come after the
/// tiles.
#[derive(Default)]
struct Patch {
    segments: Vec<Segment>,
    /// Each with the tile beyond it.
    frontier: Vec<(Chord, u32)>,
    /// The layers of the tiles whose rings hold their sites, with those sites.
    sites: Vec<(Layer, Point)>,
    /// For each polygon of a figure, the layer of its tile.
    figure_polygons: Vec<Layer>,
}

impl Tiling<'_> {
    pub(super) fn repair(&mut self, results: &BTreeMap<u32, TestResult>) -> Result<(), Error> {
        let tangled =
            results.iter().filter(|found| self.states[*found.0 as usize] == TileState::Tangled);
        let mut links: Vec<[u32; 2]> = tangled
            .flat_map(|(&tile, found)| {
                found.partners.iter().copied().chain([tile]).map(move |other| [tile, other])
            })
            .collect();
        let (mut places, mut tiles, mut forest) = (HashMap::new(), Vec::new(), UnionFind::new(0));
        // Each failure doubles the depth of neighbours that join, so there are few rounds.
        for round in 0_u32.. {
            if links.is_empty() {
                break;
            }
            let mut changed = Vec::new();
            for link in links.drain(..) {
                let ends = link.map(|tile| {
                    *places.entry(tile).or_insert_with(|| {
                        tiles.push(tile);
                        forest.add()
                    })
                });
                forest.join(ends);
                changed.push(ends[0]);
            }
            let mut patches: BTreeMap<u32, Vec<u32>> =
                changed.into_iter().map(|place| (forest.root(place), Vec::new())).collect();
            for (place, &tile) in (0..).zip(&tiles) {
                patches.entry(forest.root(place)).and_modify(|patch| patch.push(tile));
            }
            let attempts = threads::map(patches.into_values().collect(), |mut patch| {
                patch.sort_unstable();
                let depth = (1_usize << round.min(30)) / 8;
                (self.attempt(&patch, depth), patch)
            });
            for (attempt, patch) in attempts {
                match attempt? {
                    Attempt::Grow(more) => {
                        links.extend(more.into_iter().map(|tile| [patch[0], tile]))
                    }
                    Attempt::Done(polygons) => {
                        patch
                            .iter()
                            .for_each(|&tile| self.states[tile as usize] = TileState::Polygons);
                        self.polygons.extend(patch.into_iter().zip(polygons));
                    }
                }
            }
        }
        Ok(())
    }

    /// Collects the sides of some sorted `tiles`.
    fn patch(&self, tiles: &[u32]) -> Patch {
        let (cells, outline) = (&self.edges.cells, self.edges.window.outline.as_deref());
        let (mut patch, mut builder) = (Patch::default(), self.builder(tiles.len()).with_sources());
        let (mut cursor, mut extensions) =
            (outline.map(|outline| outline.cursor()), BTreeMap::new());
        for (layer, &tile) in (0..).map(Layer).zip(tiles) {
            self.build_rings(tile, &mut builder);
            let (rings, site) = (&builder.rings, builder.site());
            let mut add = |chord: Chord, source, count| {
                patch.segments.push(Segment::new(chord, Winding::of(layer, count)));
                match source {
                    Source::Edge(half_edge) => {
                        let beyond = cells.tile_at(cells.dual().mesh().target(half_edge));
                        patch.frontier.extend(
                            tiles.binary_search(&beyond).is_err().then_some((chord, beyond)),
                        );
                    }
                    Source::Extension
                        if extensions.remove(&[chord[1], chord[0]].map(key)).is_none() =>
                    {
                        extensions.insert(chord.map(key), (chord, tile));
                    }
                    _ => {}
                }
            };
            match outline.zip(cursor.as_mut()) {
                Some((outline, cursor)) => outline.cut(rings, cursor, add),
                None => rings.sides().for_each(|(chord, source)| add(chord, source, 1)),
            }
            if !site[0].is_nan() && winding_number(rings.sides().map(|side| side.0), site) > 0 {
                patch.sites.push((layer, site));
            }
        }
        // Which tile is beyond an extension is not known. Its own stands in, and its neighbours will join.
        patch.frontier.extend(extensions.into_values());
        if let Some(borders) = &self.borders {
            let figure_polygons = (0..).zip(tiles).flat_map(|(i, &tile)| {
                borders
                    .figure_polygons_of
                    .get(tile)
                    .iter()
                    .map(move |&figure_polygon| (figure_polygon, Layer(i)))
            });
            for (layer, (figure_polygon, owner)) in
                (tiles.len() as u32..).zip(figure_polygons.collect::<BTreeSet<_>>())
            {
                let sides = &borders.figure_polygons[figure_polygon as usize].1.sides;
                patch.segments.extend(
                    sides.iter().map(|&side| Segment::new(side, Winding::of(Layer(layer), 1))),
                );
                patch.figure_polygons.push(owner);
            }
        }
        patch
    }

    /// Overlays a patch. If its frontier is disturbed, asks for the tiles beyond it, and for their
    /// neighbours up to `depth`.
    fn attempt(&self, tiles: &[u32], depth: usize) -> Result<Attempt, Error> {
        let first_figure = Layer(tiles.len() as u32);
        // Tiles that win the faces which several wind round, so as to keep their sites.
        let mut favoured: BTreeSet<Layer> = BTreeSet::new();
        loop {
            let Patch { segments, mut frontier, sites, figure_polygons } = self.patch(tiles);
            let borders = overlay(segments, &|winding| {
                let around = || winding.layers().filter(|layer| layer.0 < first_figure);
                let holders = || around().filter(|layer| layer.1 > 0).map(|layer| layer.0);
                let figure_polygon = winding.layers().find(|layer| layer.0 >= first_figure);
                let owner = figure_polygon
                    .map(|layer| figure_polygons[(layer.0.0 - first_figure.0) as usize]);
                let owner = owner.or_else(|| holders().find(|layer| favoured.contains(layer)));
                owner
                    .or_else(|| holders().next())
                    .filter(|_| around().map(|layer| layer.1).sum::<i32>() > 0)
            })?;
            let mut kept: HashSet<_> = borders.iter().map(|border| border.1.map(key)).collect();
            frontier.retain(|&([from, to], _)| {
                !kept.remove(&[from, to].map(key)) || kept.contains(&[to, from].map(key))
            });
            let more =
                self.surroundings(tiles, frontier.into_iter().map(|side| side.1).collect(), depth);
            if !more.is_empty() {
                return Ok(Attempt::Grow(more));
            }
            let mut polygons_of = vec![Vec::new(); tiles.len()];
            for sides in borders.chunk_by(|a, b| a.0 == b.0) {
                polygons_of[sides[0].0.0 as usize] =
                    polygons(sides.iter().map(|side| side.1).collect());
            }
            let holds = |layer: Layer, site| {
                polygons_of[layer.0 as usize].iter().any(|part: &Polygon| part.contains(site))
            };
            let is_in_region = |site| {
                self.edges.window.outline.as_ref().is_none_or(|outline| outline.contains(site))
            };
            let lost = sites
                .into_iter()
                .filter(|&(layer, site)| !holds(layer, site) && is_in_region(site));
            let is_first = favoured.is_empty();
            favoured.extend(lost.map(|site| site.0));
            if !is_first || favoured.is_empty() {
                return Ok(Attempt::Done(polygons_of));
            }
        }
    }

    /// The tiles outside a patch that are at most `depth` steps from the `seeds`, or else the
    /// nearest that there are.
    fn surroundings(&self, patch: &[u32], mut seeds: Vec<u32>, depth: usize) -> Vec<u32> {
        let (mut seen, mut outside) = (HashSet::new(), Vec::new());
        for distance in 0.. {
            seeds.retain(|&tile| seen.insert(tile));
            outside.extend(seeds.iter().filter(|tile| patch.binary_search(tile).is_err()));
            if seeds.is_empty() || (distance >= depth && !outside.is_empty()) {
                break;
            }
            seeds = seeds.into_iter().flat_map(|tile| self.neighbors(tile)).collect();
        }
        outside
    }
}
