//! Handing out the polygons of cells.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use super::contour::Contour;
use super::pen::STRETCH;
use super::{Clip, Pen, Place, Tiles, Window};
use crate::error::Error;
use crate::ids::SiteId;
use crate::shape::{Domain, Point, Polygon};
use crate::threads;

/// The cells of a diagram as polygons, cut to a [`Clip`].
///
/// Every polygon is valid, neighbours share their corners bit for bit, and together they cover the
/// region exactly once. A cell is empty if it is outside the region, belongs to a repeated site, or
/// is thinner than floats can draw.
///
/// Most polygons are made when asked for, so a tiling is no second copy of the diagram.
pub struct Tiling<'a> {
    pub(super) tiles: Box<dyn Tiles + 'a>,
    pub(super) window: Window,
    /// `Inside` for plain tiles, `Border` for those in the overlay.
    pub(super) places: Vec<Place>,
    /// The one tile that may be plain and follow the perimeter to where its laps start.
    pub(super) corner_tile: Option<u32>,
    pub(super) overlaid: BTreeMap<u32, Vec<Polygon>>,
}

impl<'a> Tiling<'a> {
    pub(crate) fn new(tiles: impl Tiles + 'a, clip: &Clip) -> Result<Self, Error> {
        let window = Window::new(clip, tiles.domain(), tiles.count(), || tiles.site_bounds())?;
        let places = vec![Place::Border; tiles.count()];
        Self::surveyed(Box::new(tiles), window, places)
    }

    /// Calls `visit` with each tile from `first` on whose place is `wanted`. Where those are many, the pen is
    /// prepared for them and the tiles round them.
    #[inline]
    pub(super) fn each_in(
        &self,
        first: usize,
        places: &[Place],
        wanted: impl Fn(Place) -> bool,
        mut visit: impl FnMut(u32, &mut Pen),
    ) {
        let count = |places: &[Place]| places.iter().filter(|&&place| wanted(place)).count();
        let (mut pen, mut prepared) = (Pen::new(&self.window, count(places)), 0);
        for i in (0..places.len()).filter(|&i| wanted(places[i])) {
            while prepared < places.len().min(i + STRETCH) {
                let ahead = prepared..places.len().min(prepared + STRETCH / 8);
                prepared = ahead.end;
                if 2 * count(&places[ahead.clone()]) > ahead.len() {
                    self.tiles.prepare(first + ahead.start..first + ahead.end, &mut pen);
                }
            }
            visit((first + i) as u32, &mut pen);
        }
    }

    pub(super) fn outline(&self, tile: u32, pen: &mut Pen) {
        pen.clear();
        self.tiles.draw(tile, pen);
        pen.contour.close(&self.window.perimeter);
    }

    #[inline]
    pub(super) fn contour<'p>(&self, tile: u32, pen: &'p mut Pen) -> &'p mut Contour {
        pen.clear();
        if !self.tiles.trace(tile, pen) {
            self.outline(tile, pen);
        }
        &mut pen.contour
    }

    /// A plain tile's one polygon is put in `spare`.
    #[inline]
    fn polygons_of<'p>(
        &'p self,
        tile: u32,
        pen: &mut Pen,
        spare: &'p mut Polygon,
    ) -> &'p [Polygon] {
        if self.places[tile as usize] == Place::Inside {
            spare.swap_exterior(&mut self.contour(tile, pen).corners);
            std::slice::from_ref(spare)
        } else {
            self.overlaid_polygons(tile)
        }
    }

    /// None for a tile that is outside.
    fn overlaid_polygons(&self, tile: u32) -> &[Polygon] {
        self.overlaid.get(&tile).map_or(&[], Vec::as_slice)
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
        let mut pen = Pen::new(&self.window, cells.len());
        (cells.start..cells.end.min(self.len())).map(move |cell| {
            let Some(tile) = self.tiles.tile_of(cell) else { return Vec::new() };
            if self.places[tile as usize] == Place::Inside {
                // The ring is moved, since it may have a corner for every site. Most have eight or fewer.
                let corners = &mut self.contour(tile, &mut pen).corners;
                vec![Polygon::new(std::mem::replace(corners, Vec::with_capacity(8)), Vec::new())]
            } else {
                self.overlaid_polygons(tile).to_vec()
            }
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
                block.start,
                &self.places[block],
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
    pub(crate) fn owner(&self, cell: usize) -> super::Owner<'_> {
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
