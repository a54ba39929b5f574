//! Handing out the polygons of cells.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::ops::Range;

use prefetch_index::prefetch_index;

use super::boundary::RingBuilder;
use super::flatten::Edges;
use super::groups::GroupBorders;
use super::vertices::VertexCache;
use crate::ids::SiteId;
use crate::mesh::HalfEdge;
use crate::shape::{Domain, Point, Polygon};
use crate::support::bits::IndexHasher;
use crate::support::progress::checkpoint;
use crate::support::threads;

/// Cells in the order of the input lie all over the mesh. So many are fetched from memory together.
const FETCHED: usize = 64;

/// What a tile has come out as.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TileState {
    Untested,
    Empty,
    /// One simple ring, whose corners are the cell's Voronoi vertices.
    Vertices,
    /// Any other simple ring. Both kinds are joined up again whenever they are asked for.
    Ring,
    /// Polygons that are kept.
    Polygons,
    /// Yet to be repaired.
    Tangled,
}

/// The cells of a diagram as polygons, cut to a [`Clip`](crate::Clip).
///
/// Every polygon is valid, neighbours share their corners bit for bit, and together they cover the
/// region exactly once. Each site in the region lies in its own cell, at any tolerance. A cell is
/// empty if it is outside the region, belongs to a repeated site, or is thinner than floats can draw.
///
/// Most polygons are made when asked for, so a tiling is no second copy of the diagram.
#[doc(alias("tessellation", "voronoi_polygons"))]
pub struct Tiling<'a> {
    pub(super) edges: Edges<'a>,
    /// For tiles of several sites.
    pub(super) borders: Option<GroupBorders>,
    /// By tile.
    pub(super) states: Vec<TileState>,
    /// The windings of the perimeter that a tile has besides those that its edges give.
    pub(super) extra_windings: BTreeMap<u32, i32>,
    pub(super) polygons: HashMap<u32, Vec<Polygon>, IndexHasher>,
}

impl Tiling<'_> {
    /// For about this many `tiles`.
    pub(super) fn builder(&self, tiles: usize) -> RingBuilder<'_> {
        RingBuilder::new(&self.edges, self.borders.as_ref(), tiles)
    }

    #[inline]
    pub(super) fn build_rings(&self, tile: u32, builder: &mut RingBuilder<'_>) {
        builder.build_rings(tile, self.extra_windings.get(&tile).copied().unwrap_or(0));
    }

    /// The corners of a tile that is one ring and is not kept.
    #[inline(always)]
    fn ring<'b>(&self, tile: u32, builder: &'b mut RingBuilder<'_>) -> Option<&'b mut Vec<Point>> {
        match self.states[tile as usize] {
            TileState::Vertices => builder.join_vertices(tile),
            TileState::Ring => self.build_rings(tile, builder),
            _ => return None,
        }
        Some(&mut builder.rings.corners)
    }

    /// Calls `visit` with each of some `tiles` that is `wanted`. Where those are many, the builder is given their
    /// vertices beforehand.
    #[inline]
    pub(super) fn each_tile(
        &self,
        tiles: Range<usize>,
        wanted: impl Fn(usize) -> bool,
        mut visit: impl FnMut(u32, &mut RingBuilder<'_>),
    ) {
        let (mut builder, mut prepared) = (self.builder(tiles.len()), tiles.start);
        let Edges { cells, vertices, .. } = &self.edges;
        let end = if self.borders.is_none() && !vertices.are_kept() { tiles.end } else { 0 };
        for tile in tiles.filter(|&tile| wanted(tile)) {
            while prepared < end.min(tile + VertexCache::CHUNK / 2) {
                let ahead = prepared..end.min(prepared + VertexCache::CHUNK / 16);
                prepared = ahead.end;
                // Insertions reuse the triangles that they replace, so the triangles round vertex v
                // mostly have numbers near 2v.
                if 2 * ahead.clone().filter(|&tile| wanted(tile)).count() > ahead.len() {
                    let triangles = Vec::from_iter(2 * ahead.start as u32..2 * ahead.end as u32);
                    vertices.prepare(cells.dual(), &triangles, &mut builder.cache);
                }
            }
            checkpoint();
            visit(tile as u32, &mut builder);
        }
    }

    /// The number of cells, empty ones included.
    pub fn len(&self) -> usize {
        self.edges.cells.cell_count()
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
        let cells = cells.start..cells.end.min(self.len());
        // A cell has about six vertices, and few of them should share a place in the cache.
        let (mut builder, mut tiles) = (self.builder(32 * cells.len().min(FETCHED)), Vec::new());
        cells.clone().enumerate().map(move |(count, cell)| {
            if count % FETCHED == 0 {
                checkpoint();
                tiles.clear();
                let next = cell..cells.end.min(cell + FETCHED);
                tiles.extend(next.map(|cell| self.edges.cells.tile_of(cell)));
                self.fetch(&tiles, &mut builder);
            }
            let tile = tiles[count % FETCHED];
            tile.map(|tile| self.polygons_of(tile, &mut builder)).unwrap_or_default()
        })
    }

    /// Gives the builder most vertices of some `tiles`. It goes round all of them in step, so that their waits for
    /// memory overlap.
    fn fetch(&self, tiles: &[Option<u32>], builder: &mut RingBuilder<'_>) {
        const STEPS: usize = 8;
        if self.borders.is_some() || tiles.len() == 1 {
            return;
        }
        let (dual, mut triangles) =
            (self.edges.cells.dual(), Vec::with_capacity(STEPS * tiles.len()));
        let (mesh, tiles) = (dual.mesh(), tiles.iter().flatten());
        for &tile in tiles.clone() {
            mesh.prefetch(tile);
            prefetch_index(&self.states, tile as usize);
        }
        let mut walks: Vec<[HalfEdge; 2]> =
            tiles.filter_map(|&tile| Some([mesh.outgoing_edge(tile)?; 2])).collect();
        for _ in 0..STEPS {
            triangles.extend(walks.iter().map(|walk| walk[1].triangle()));
            let mut going = 0;
            for i in 0..walks.len() {
                let [first, last] = walks[i];
                let next = mesh.twin(last.previous());
                mesh.prefetch_triangle(next.triangle());
                self.edges.vertices.prefetch(next.triangle());
                walks[going] = [first, next];
                going += usize::from(next != first);
            }
            walks.truncate(going);
        }
        self.edges.vertices.prepare(dual, &triangles, &mut builder.cache);
    }

    #[inline]
    pub(super) fn polygons_of(&self, tile: u32, builder: &mut RingBuilder<'_>) -> Vec<Polygon> {
        let Some(ring) = self.ring(tile, builder) else {
            return self.polygons.get(&tile).cloned().unwrap_or_default();
        };
        // The ring is moved, since it may have a corner for every site. Most have eight or fewer.
        let ring = std::mem::replace(ring, Vec::with_capacity(10));
        vec![Polygon::new(ring, Vec::new())]
    }

    /// Calls `visit` with the index and the polygons of each cell that is not empty, from several
    /// threads and in no fixed order. This is the fastest way through a large diagram.
    pub fn for_each(&self, visit: impl Fn(usize, &[Polygon]) + Sync) {
        self.visit(&visit);
    }

    /// It is not generic, so that users do not compile it.
    fn visit(&self, visit: &(dyn Fn(usize, &[Polygon]) + Sync)) {
        self.fold_blocks(&|(): &mut (), cell, polygons| visit(cell, polygons));
    }

    /// Visits the cells that are not empty. The blocks are the same for any number of threads.
    pub(crate) fn fold_blocks<A: Default + Send>(
        &self,
        add: &(dyn Fn(&mut A, usize, &[Polygon]) + Sync),
    ) -> Vec<A> {
        threads::blocks(self.states.len(), |block| {
            let (mut total, mut ring) = (A::default(), [Polygon::EMPTY]);
            let is_drawn = |tile: usize| self.states[tile] != TileState::Empty;
            self.each_tile(block, is_drawn, |tile, builder| {
                let polygons = if let Some(corners) = self.ring(tile, builder) {
                    ring[0].swap_exterior(corners);
                    &ring[..]
                } else {
                    &self.polygons[&tile]
                };
                if !polygons.is_empty() {
                    add(&mut total, self.edges.cells.cell_of(tile), polygons);
                }
            });
            total
        })
    }

    #[cfg(feature = "io")]
    pub(crate) fn owner(&self, cell: usize) -> super::Owner<'_> {
        self.edges.cells.owner(cell)
    }

    /// The total area of the polygons in the picture. [`Space::polygon_area`](crate::Space::polygon_area)
    /// measures a ring in the space itself.
    pub fn area(&self) -> f64 {
        let add = |total: &mut f64, _: usize, polygons: &[Polygon]| {
            *total += polygons.iter().map(Polygon::area).sum::<f64>()
        };
        self.fold_blocks(&add).into_iter().sum()
    }

    /// The domain that the cells are cut to.
    pub fn domain(&self) -> Domain {
        self.edges.window.domain
    }

    /// The lower left and upper right corner of the box round the region.
    pub fn bounds(&self) -> [Point; 2] {
        [self.edges.window.bounds.min, self.edges.window.bounds.max]
    }

    /// How far a flattened curve strays at most.
    pub fn tolerance(&self) -> f64 {
        self.edges.window.tolerance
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
