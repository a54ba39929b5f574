//! Tiles that are the cells of several sites together: the samples of a figure, or the copies of a site.

use super::Outline;
use super::flatten::Edges;
use super::vertices::Recent;
use crate::groups::Groups;
use crate::mesh::{Mesh, NONE, Side};
use crate::shape::vector::{max_norm, minus, thinned};
use crate::shape::{BoxTree, Chord, Point, Rect};
use crate::threads;

/// Where straight edges may be joined into fewer, and by how much a border may then move.
#[derive(Clone, Copy)]
pub(crate) struct Thinning {
    /// Only between sites that are at least this far apart in the picture.
    pub(crate) clearance: f64,
    pub(crate) slack: f64,
}

/// How the vertices of a mesh make up tiles.
pub(crate) struct Grouping<'a> {
    pub(crate) tiles: usize,
    /// Whether each tile is numbered as a vertex is, and must hold its site.
    pub(crate) have_sites: bool,
    pub(crate) thinning: Option<Thinning>,
    /// Areas that belong to a tile whatever its edges say, as closed chains. Where two overlap, the earlier wins.
    pub(crate) solids: &'a [(u32, Vec<Chord>)],
}

pub(super) struct Borders {
    /// By vertex.
    tiles: Vec<u32>,
    pub(super) have_sites: bool,
    /// For each tile, the [`place`](Side::place) of one side on each loop of its border that meets the window.
    loops: Groups,
    /// By triangle: whether its vertex is left out. Empty if none is.
    pub(super) is_skipped: Vec<bool>,
    /// Each with its tile.
    pub(super) solids: Vec<(u32, Outline)>,
    pub(super) solid_boxes: BoxTree,
    /// The numbers of each tile's solids.
    pub(super) solids_of: Groups,
}

impl Borders {
    pub(super) fn new(edges: &Edges<'_>, grouping: &Grouping<'_>) -> Self {
        let mesh = edges.cells.dual().mesh();
        let tiles = threads::generate(mesh.vertex_room(), |i| edges.cells.tile_at(i as u32));
        let solids: Vec<_> =
            grouping.solids.iter().map(|solid| (solid.0, Outline::new(solid.1.clone()))).collect();
        let mut borders = Self {
            tiles,
            have_sites: grouping.have_sites,
            loops: Groups::new(0, std::iter::empty()),
            is_skipped: Vec::new(),
            solid_boxes: BoxTree::new(solids.iter().map(|solid| solid.1.bounds())),
            solids_of: Groups::new(grouping.tiles, solids.iter().map(|solid| solid.0).zip(0..)),
            solids,
        };
        let (mut seen, mut firsts) = (vec![0_u8; mesh.triangle_room()], Vec::new());
        for first in mesh.triangles().flat_map(Side::all) {
            if seen[first.triangle() as usize] >> first.index() & 1 == 0
                && !edges.is_outside(first.min(mesh.twin(first)))
                && let [own, other] = borders.beside(mesh, first)
                && own != other
                && own != NONE
            {
                firsts.push((own, first.place() as u32));
                let mut side = first;
                while seen[side.triangle() as usize] >> side.index() & 1 == 0 {
                    seen[side.triangle() as usize] |= 1 << side.index();
                    side = borders.next(mesh, side);
                }
            }
        }
        borders.loops = Groups::new(grouping.tiles, firsts.into_iter());
        if let Some(thinning) = grouping.thinning {
            let skipped = threads::blocks(grouping.tiles, |tiles| {
                let loops = tiles.flat_map(|tile| borders.loops(tile as u32));
                loops.flat_map(|first| borders.thin(edges, first, thinning)).collect::<Vec<_>>()
            });
            borders.is_skipped = vec![false; mesh.triangle_room()];
            skipped.into_iter().flatten().for_each(|i| borders.is_skipped[i as usize] = true);
        }
        borders
    }

    /// The tiles on the left and on the right of the edge dual to `side`.
    #[inline]
    fn beside(&self, mesh: &Mesh, side: Side) -> [u32; 2] {
        [mesh.origin(side), mesh.target(side)].map(|vertex| self.tiles[vertex as usize])
    }

    /// One side on each loop of a tile's border.
    pub(super) fn loops(&self, tile: u32) -> impl Iterator<Item = Side> {
        self.loops.get(tile).iter().map(|&place| Side::new(place / 4, place as usize % 4))
    }

    /// The next side on a loop. The border leaves a triangle between the same two tiles, or else with a new one.
    #[inline]
    pub(super) fn next(&self, mesh: &Mesh, side: Side) -> Side {
        let is_own = self.tiles[mesh.apex(side) as usize] == self.tiles[mesh.origin(side) as usize];
        mesh.twin(if is_own { side.next() } else { side.previous() })
    }

    /// The triangles on a loop whose vertices it can do without. Of two tiles, the lesser decides.
    fn thin(&self, edges: &Edges<'_>, first: Side, thinning: Thinning) -> Vec<u32> {
        let (dual, recent) = (edges.cells.dual(), &mut Recent::new(0));
        let (mesh, mut side, mut skipped) = (dual.mesh(), first, Vec::new());
        let (mut triangles, mut corners): (Vec<u32>, Vec<Point>) = Default::default();
        loop {
            let ([own, other], twin, next) =
                (self.beside(mesh, side), mesh.twin(side), self.next(mesh, side));
            let ends = [twin, side].map(Side::triangle);
            let gap = || minus(edges.site(mesh.origin(side)), edges.site(mesh.target(side)));
            let mut picture = |end: u32| edges.vertices.picture(dual, end, recent);
            let is_candidate = own < other && max_norm(gap()) >= thinning.clearance;
            let chord = is_candidate.then(|| ends.map(&mut picture)).filter(|&chord| {
                edges.window.view.surrounds(Rect::around(chord))
                    && chord.into_iter().all(|end| edges.window.surrounds(end))
                    && edges.bends(side.min(twin)).is_some_and(<[_]>::is_empty)
            });
            if let Some(chord) = chord {
                let new = usize::from(!corners.is_empty());
                triangles.extend(&ends[new..]);
                corners.extend(&chord[new..]);
            }
            if chord.is_none() || next == first || self.beside(mesh, next) != [own, other] {
                let mut kept = thinned(&corners, thinning.slack).into_iter().peekable();
                let all = triangles.drain(..).enumerate();
                skipped
                    .extend(all.filter(|one| kept.next_if_eq(&one.0).is_none()).map(|one| one.1));
                corners.clear();
            }
            if next == first {
                return skipped;
            }
            side = next;
        }
    }
}
