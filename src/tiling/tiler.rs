//! Sorting cells into plain ones and ones for the overlay, and handing out their polygons.

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::ops::Range;

use super::overlay::overlay;
use super::pen::STRETCH;
use super::sweep::Segment;
use super::winding::{Layer, Winding};
use super::window::{Place, Window};
use super::{Clip, Pen, rings};
use crate::error::Error;
use crate::ids::SiteId;
use crate::shape::vector::key;
use crate::shape::{Chord, Domain, Point, Polygon, Rect};
use crate::threads;

/// A subdivision of a domain. Its tiles are numbered so that neighbours tend to be close.
pub(crate) trait Tiles: Sync {
    fn count(&self) -> usize;

    /// Draws a tile's edges, counter-clockwise if it has one loop of them.
    fn draw(&self, tile: u32, pen: &mut Pen);

    /// A shortcut for a tile that is one loop of straight edges: traces the corners that
    /// [`draw`](Self::draw) would pass through. Returns false if it is no such tile, or leaves the frame.
    fn trace(&self, _tile: u32, _pen: &mut Pen) -> bool {
        false
    }

    /// Lets the pen remember most corners of these tiles, if that is faster than finding them on the way.
    fn prepare(&self, _tiles: Range<usize>, _pen: &mut Pen) {}

    /// Whether a point of the picture is in the tile.
    fn contains(&self, tile: u32, point: Point) -> bool;

    fn domain(&self) -> Domain;

    /// Areas that belong to a tile whatever its edges say, each as closed chains. Where two overlap,
    /// the earlier wins.
    fn solids(&self) -> &[(u32, Vec<Chord>)] {
        &[]
    }

    /// The box round the pictures of the sites.
    fn site_bounds(&self) -> Rect;

    /// How many cells there are, as users count them.
    fn cell_count(&self) -> usize {
        self.count()
    }

    /// The tile of a cell below [`cell_count`](Self::cell_count), if it has one.
    fn tile_of(&self, cell: usize) -> Option<u32> {
        Some(cell as u32)
    }

    /// The cell of a tile that has any area.
    fn cell_of(&self, tile: u32) -> usize {
        tile as usize
    }

    /// What a cell below [`cell_count`](Self::cell_count) stands for.
    #[cfg_attr(not(feature = "io"), expect(dead_code, reason = "only the writers ask"))]
    fn owner(&self, _cell: usize) -> Owner<'_> {
        Owner::Input
    }
}

/// What a cell stands for.
#[cfg_attr(not(feature = "io"), expect(dead_code, reason = "only the writers read it"))]
pub(crate) enum Owner<'a> {
    /// The input with the cell's own index.
    Input,
    /// That input, which repeats the one with this index.
    Repeat(u32),
    /// These inputs together.
    Inputs(&'a [u32]),
}

/// The cells of a diagram as polygons, cut to a [`Clip`].
///
/// Every polygon is valid, neighbours share their corners bit for bit, and together they cover the
/// region exactly once. A cell is empty if it is outside the region, belongs to a repeated site, or
/// is thinner than floats can draw.
///
/// Most polygons are made when asked for, so a tiling is no second copy of the diagram.
pub struct Tiling<'a> {
    tiles: Box<dyn Tiles + 'a>,
    window: Window,
    /// `Inside` for plain tiles, `Border` for those in the overlay.
    places: Vec<Place>,
    overlaid: BTreeMap<u32, Vec<Polygon>>,
}

impl<'a> Tiling<'a> {
    pub(crate) fn new(tiles: impl Tiles + 'a, clip: &Clip) -> Result<Self, Error> {
        let window = Window::new(clip, tiles.domain(), tiles.count(), || tiles.site_bounds())?;
        let places = vec![Place::Border; tiles.count()];
        Self::surveyed(Box::new(tiles), window, places)
    }

    /// Each tile whose place is not `Border` is known to be simple, and to lie there.
    pub(crate) fn surveyed(
        tiles: Box<dyn Tiles + 'a>,
        window: Window,
        places: Vec<Place>,
    ) -> Result<Self, Error> {
        let mut tiling = Self { places, overlaid: BTreeMap::new(), tiles, window };
        let blocks = threads::blocks(tiling.places.len(), |block| {
            let mut places = tiling.places[block.clone()].to_vec();
            tiling.each_in(
                block.clone(),
                |place| place == Place::Border,
                |tile, pen| {
                    places[tile as usize - block.start] = tiling.place(tile, pen);
                },
            );
            places
        });
        tiling.places = blocks.concat();
        // Each failure takes in twice as many rings of neighbours, so there are few attempts.
        let mut rings = 0;
        while let Some(disturbed) = tiling.try_overlay()? {
            tiling.take_into_overlay(disturbed, rings);
            rings = 2 * rings + 1;
        }
        Ok(tiling)
    }

    /// Calls `visit` with each tile of a block whose place is `wanted`. Where those are many, the pen is
    /// prepared for them and the tiles round them.
    #[inline]
    fn each_in(
        &self,
        block: Range<usize>,
        wanted: impl Fn(Place) -> bool,
        mut visit: impl FnMut(u32, &mut Pen),
    ) {
        let count =
            |tiles: Range<usize>| self.places[tiles].iter().filter(|&&place| wanted(place)).count();
        let (mut pen, mut prepared) = (Pen::new(&self.window, count(block.clone())), block.start);
        for tile in block.clone().filter(|&tile| wanted(self.places[tile])) {
            while prepared < block.end.min(tile + STRETCH) {
                let ahead = prepared..block.end.min(prepared + STRETCH / 8);
                prepared = ahead.end;
                if 2 * count(ahead.clone()) > ahead.len() {
                    self.tiles.prepare(ahead, &mut pen);
                }
            }
            visit(tile as u32, &mut pen);
        }
    }

    fn outline<'p>(&self, tile: u32, pen: &'p mut Pen) -> &'p Pen {
        pen.clear();
        self.tiles.draw(tile, pen);
        pen.join_chords();
        pen
    }

    /// The outline's corners, and its chords unless the corners are all there is to it.
    #[inline]
    fn quick_outline<'p>(&self, tile: u32, pen: &'p mut Pen) -> &'p Pen {
        pen.clear();
        if self.tiles.trace(tile, pen) { pen } else { self.outline(tile, pen) }
    }

    fn place(&self, tile: u32, pen: &mut Pen) -> Place {
        let Some(&probe) = self.window.probes.first() else { return Place::Outside };
        if !self.tiles.solids().is_empty() {
            return Place::Border;
        }
        let outline = self.quick_outline(tile, pen);
        if outline.is_star() {
            self.window.place(outline.bounds)
        } else if outline.chords.is_empty()
            && outline.corners.len() < 2
            && !self.tiles.contains(tile, probe)
        {
            Place::Outside
        } else {
            Place::Border
        }
    }

    /// Overlays the tiles that are not plain. Fails with the plain tiles whose sides that changes.
    fn try_overlay(&mut self) -> Result<Option<Vec<u32>>, Error> {
        let tiles: Vec<u32> =
            (0..).zip(&self.places).filter(|t| *t.1 == Place::Border).map(|t| t.0).collect();
        let Some(&first) = tiles.first() else { return Ok(None) };
        let (mut segments, mut frontier, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        let mut add =
            |layer, chord, count| segments.push(Segment::new(chord, Winding::of(layer, count)));
        let mut pen = Pen::new(&self.window, tiles.len());
        for &tile in &tiles {
            let outline = self.outline(tile, &mut pen);
            for (beyond, chords) in outline.edges() {
                for &[from, to] in chords {
                    add(Layer(tile), [from, to], 1);
                    if self.places[beyond as usize] == Place::Inside {
                        add(Layer::PLAIN, [to, from], 1);
                        frontier.push((beyond, [to, from]));
                    }
                }
            }
            if !outline.is_star() {
                ends.extend(outline.loose_ends().into_iter().map(|end| end.0));
                let closure =
                    outline.closure(&self.window, |probe| self.tiles.contains(tile, probe));
                closure.into_iter().for_each(|(chord, count)| add(Layer(tile), chord, count));
            }
        }
        let (solids, first_solid) = (self.tiles.solids(), self.tiles.count() as u32);
        for (layer, (_, chords)) in (first_solid..).zip(solids) {
            chords.iter().for_each(|&chord| add(Layer(layer), chord, 1));
        }
        self.window.borders(ends, |layer, chord| add(layer, chord, 1));
        let layers = self.window.layers();
        let borders = overlay(segments, &|winding| {
            let in_region = layers.iter().all(|&layer| winding.count(layer) > 0);
            let plain = (winding.count(Layer::PLAIN) > 0).then_some(Layer::PLAIN);
            let solid = winding
                .first_from(Layer(first_solid))
                .map(|layer| Layer(solids[(layer.0 - first_solid) as usize].0));
            // A face that no tile winds round comes only from a space that contradicts itself.
            in_region.then(|| solid.or(plain).or(winding.first_cell()).unwrap_or(Layer(first)))
        })?;
        let (overlaid, plain) =
            borders.split_at(borders.partition_point(|border| border.0 < Layer::PLAIN));
        let mut kept: HashSet<_> = plain.iter().map(|border| border.1.map(key)).collect();
        frontier.retain(|(_, chord): &(u32, Chord)| !kept.remove(&chord.map(key)));
        if !frontier.is_empty() {
            return Ok(Some(frontier.into_iter().map(|side| side.0).collect()));
        }
        let shapes = overlaid.chunk_by(|a, b| a.0 == b.0);
        self.overlaid = shapes
            .map(|sides| (sides[0].0.0, rings::polygons(sides.iter().map(|s| s.1).collect())))
            .collect();
        Ok(None)
    }

    fn take_into_overlay(&mut self, mut tiles: Vec<u32>, rings: u32) {
        let mut pen = Pen::new(&self.window, tiles.len());
        for _ in 0..=rings {
            tiles.retain(|&tile| {
                let place = &mut self.places[tile as usize];
                *place == Place::Inside && std::mem::replace(place, Place::Border) == Place::Inside
            });
            let mut next = Vec::new();
            for tile in tiles {
                next.extend(self.outline(tile, &mut pen).edges().map(|edge| edge.0));
            }
            tiles = next;
        }
    }

    /// A plain tile's one polygon is put in `spare`.
    #[inline]
    fn polygons_of<'p>(
        &'p self,
        tile: u32,
        pen: &mut Pen,
        spare: &'p mut Polygon,
    ) -> &'p [Polygon] {
        match self.places[tile as usize] {
            Place::Inside => {
                spare.set_exterior(&self.quick_outline(tile, pen).corners);
                std::slice::from_ref(spare)
            }
            Place::Border => self.overlaid.get(&tile).map_or(&[], Vec::as_slice),
            Place::Outside => &[],
        }
    }

    /// The number of cells, empty ones included.
    pub fn len(&self) -> usize {
        self.tiles.cell_count()
    }

    /// Whether the diagram has no cell at all.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The polygons of the cell with this index or id: usually one, and none if it is empty or there is no
    /// such cell.
    pub fn polygons(&self, cell: impl Into<SiteId>) -> Vec<Polygon> {
        let cell = cell.into().index();
        self.range(cell..cell.saturating_add(1)).next().unwrap_or_default()
    }

    /// The polygons of each cell, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Vec<Polygon>> {
        self.range(0..self.len())
    }

    pub(crate) fn range(&self, cells: Range<usize>) -> impl ExactSizeIterator<Item = Vec<Polygon>> {
        let (mut pen, mut spare) = (Pen::new(&self.window, cells.len()), Polygon::EMPTY);
        (cells.start..cells.end.min(self.len())).map(move |cell| {
            self.tiles
                .tile_of(cell)
                .map(|tile| self.polygons_of(tile, &mut pen, &mut spare).to_vec())
                .unwrap_or_default()
        })
    }

    /// Calls `visit` with the index and the polygons of each cell that is not empty, from several
    /// threads and in no fixed order. This is the fastest way through a large diagram.
    pub fn for_each(&self, visit: impl Fn(usize, &[Polygon]) + Sync) {
        self.fold_blocks(|(): &mut (), cell, polygons| visit(cell, polygons));
    }

    /// Visits the cells that are not empty. The blocks are the same for any number of threads.
    pub(crate) fn fold_blocks<A: Default + Send>(
        &self,
        add: impl Fn(&mut A, usize, &[Polygon]) + Sync,
    ) -> Vec<A> {
        threads::blocks(self.places.len(), |block| {
            let (mut total, mut spare) = (A::default(), Polygon::EMPTY);
            self.each_in(
                block,
                |place| place != Place::Outside,
                |tile, pen| {
                    let polygons = self.polygons_of(tile, pen, &mut spare);
                    if !polygons.is_empty() {
                        add(&mut total, self.tiles.cell_of(tile), polygons);
                    }
                },
            );
            total
        })
    }

    #[cfg(feature = "io")]
    pub(crate) fn owner(&self, cell: usize) -> Owner<'_> {
        self.tiles.owner(cell)
    }

    /// The total area of the polygons in the picture. [`Space::polygon_area`](crate::Space::polygon_area)
    /// measures a ring in the space itself.
    pub fn area(&self) -> f64 {
        let add = |total: &mut f64, _, polygons: &[Polygon]| {
            *total += polygons.iter().map(Polygon::area).sum::<f64>()
        };
        self.fold_blocks(add).into_iter().sum()
    }

    /// The domain that the cells are cut to.
    pub fn domain(&self) -> Domain {
        self.window.domain
    }

    /// The lower left and upper right corner of the box round the region.
    pub fn bounds(&self) -> [Point; 2] {
        [self.window.bounds.min, self.window.bounds.max]
    }

    /// How far a flattened curve strays at most.
    pub fn tolerance(&self) -> f64 {
        self.window.tolerance
    }
}

impl fmt::Debug for Tiling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tiling")
            .field("len", &self.len())
            .field("bounds", &self.bounds())
            .finish_non_exhaustive()
    }
}
