//! Tiles that are the cells of several sites together, as the samples of a figure are.

use super::Outline;
use super::flatten::Edges;
use super::vertices::VertexCache;
use crate::mesh::{HalfEdge, Mesh, NONE};
use crate::shape::vector::{max_norm, minus, simplified};
use crate::shape::{BoxTree, Chord, Point, Rect};
use crate::support::groups::Groups;
use crate::support::threads;

/// Where straight edges may be joined into fewer, and by how much a border may then move.
#[derive(Clone, Copy)]
pub(crate) struct Simplification {
    /// Only between sites that are at least this far apart in the picture.
    pub(crate) clearance: f64,
    pub(crate) slack: f64,
}

/// How the vertices of a mesh make up tiles.
pub(crate) struct Grouping<'a> {
    pub(crate) tiles: usize,
    pub(crate) simplification: Option<Simplification>,
    /// The polygons among some figures, each with its tile. Their insides belong to that tile
    /// whatever its edges say. Where two overlap, the earlier wins.
    pub(crate) figure_polygons: &'a [(u32, Vec<Chord>)],
}

/// The borders between groups of cells, as loops of half-edges.
pub(super) struct GroupBorders {
    /// By vertex.
    tiles: Vec<u32>,
    /// For each tile, the [`id`](HalfEdge::id) of one half-edge on each loop of its border that
    /// meets the window.
    loops: Groups,
    /// By triangle: whether its vertex is left out. Empty if none is.
    pub(super) is_skipped: Vec<bool>,
    /// Each with its tile.
    pub(super) figure_polygons: Vec<(u32, Outline)>,
    pub(super) figure_polygon_boxes: BoxTree,
    /// The numbers of each tile's figure polygons.
    pub(super) figure_polygons_of: Groups,
}

impl GroupBorders {
    pub(super) fn new(edges: &Edges<'_>, grouping: &Grouping<'_>) -> Self {
        let mesh = edges.cells.dual().mesh();
        let tiles = threads::generate(mesh.vertex_capacity(), |i| edges.cells.tile_at(i as u32));
        let figure_polygons: Vec<_> = grouping
            .figure_polygons
            .iter()
            .map(|figure_polygon| (figure_polygon.0, Outline::new(figure_polygon.1.clone())))
            .collect();
        let mut borders = Self {
            tiles,
            loops: Groups::new(0, std::iter::empty()),
            is_skipped: Vec::new(),
            figure_polygon_boxes: BoxTree::new(
                figure_polygons.iter().map(|figure_polygon| figure_polygon.1.bounds()),
            ),
            figure_polygons_of: Groups::new(
                grouping.tiles,
                figure_polygons.iter().map(|figure_polygon| figure_polygon.0).zip(0..),
            ),
            figure_polygons,
        };
        let (mut seen, mut firsts) = (vec![0_u8; mesh.triangle_capacity()], Vec::new());
        for first in mesh.triangles().flat_map(HalfEdge::all) {
            if seen[first.triangle() as usize] >> first.index() & 1 == 0
                && !edges.is_outside(first.min(mesh.twin(first)))
                && let [own, other] = borders.beside(mesh, first)
                && own != other
                && own != NONE
            {
                firsts.push((own, first.id() as u32));
                let mut half_edge = first;
                while seen[half_edge.triangle() as usize] >> half_edge.index() & 1 == 0 {
                    seen[half_edge.triangle() as usize] |= 1 << half_edge.index();
                    half_edge = borders.next(mesh, half_edge);
                }
            }
        }
        borders.loops = Groups::new(grouping.tiles, firsts.into_iter());
        if let Some(simplification) = grouping.simplification {
            let skipped = threads::blocks(grouping.tiles, |tiles| {
                let loops = tiles.flat_map(|tile| borders.loops(tile as u32));
                loops
                    .flat_map(|first| borders.simplify(edges, first, simplification))
                    .collect::<Vec<_>>()
            });
            borders.is_skipped = vec![false; mesh.triangle_capacity()];
            skipped.into_iter().flatten().for_each(|i| borders.is_skipped[i as usize] = true);
        }
        borders
    }

    /// The tiles on the left and on the right of the edge dual to `half_edge`.
    #[inline]
    fn beside(&self, mesh: &Mesh, half_edge: HalfEdge) -> [u32; 2] {
        [mesh.origin(half_edge), mesh.target(half_edge)].map(|vertex| self.tiles[vertex as usize])
    }

    /// One half-edge on each loop of a tile's border.
    pub(super) fn loops(&self, tile: u32) -> impl Iterator<Item = HalfEdge> {
        self.loops.get(tile).iter().map(|&place| HalfEdge::new(place / 4, place as usize % 4))
    }

    /// The next half-edge on a loop. The border enters a triangle between its origin and its
    /// target, and leaves it with the apex on the side that the apex belongs to.
    #[inline]
    pub(super) fn next(&self, mesh: &Mesh, half_edge: HalfEdge) -> HalfEdge {
        let is_own = self.tiles[mesh.apex(half_edge) as usize]
            == self.tiles[mesh.origin(half_edge) as usize];
        mesh.twin(if is_own { half_edge.next() } else { half_edge.previous() })
    }

    /// The triangles on a loop whose vertices it can do without. Of two tiles, the lesser decides.
    fn simplify(
        &self,
        edges: &Edges<'_>,
        first: HalfEdge,
        simplification: Simplification,
    ) -> Vec<u32> {
        let (dual, cache) = (edges.cells.dual(), &mut VertexCache::new(0));
        let (mesh, mut half_edge, mut skipped) = (dual.mesh(), first, Vec::new());
        let (mut triangles, mut corners): (Vec<u32>, Vec<Point>) = Default::default();
        loop {
            let ([own, other], twin, next) =
                (self.beside(mesh, half_edge), mesh.twin(half_edge), self.next(mesh, half_edge));
            let ends = [twin, half_edge].map(HalfEdge::triangle);
            let gap =
                || minus(edges.site(mesh.origin(half_edge)), edges.site(mesh.target(half_edge)));
            let mut picture = |end: u32| edges.vertices.picture(dual, end, cache);
            let is_candidate = own < other && max_norm(gap()) >= simplification.clearance;
            let chord = is_candidate.then(|| ends.map(&mut picture)).filter(|&chord| {
                edges.window.view.surrounds(Rect::around(chord))
                    && chord.into_iter().all(|end| edges.window.surrounds(end))
                    && edges.inner_points(half_edge.min(twin)).is_some_and(<[_]>::is_empty)
            });
            if let Some(chord) = chord {
                let new = usize::from(!corners.is_empty());
                triangles.extend(&ends[new..]);
                corners.extend(&chord[new..]);
            }
            if chord.is_none() || next == first || self.beside(mesh, next) != [own, other] {
                let mut kept = simplified(&corners, simplification.slack).into_iter().peekable();
                let all = triangles.drain(..).enumerate();
                skipped
                    .extend(all.filter(|one| kept.next_if_eq(&one.0).is_none()).map(|one| one.1));
                corners.clear();
            }
            if next == first {
                return skipped;
            }
            half_edge = next;
        }
    }
}
