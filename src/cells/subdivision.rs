//! What a diagram must tell of itself to be drawn.

use crate::mesh::{HalfEdge, Mesh, Role};
use crate::shape::{Bends, Chord, Curve, Domain, Point, Rect};

/// A mesh and the geometry of its dual, which has a cell for each vertex, a Voronoi edge for each
/// edge, and a Voronoi vertex for each triangle.
pub(crate) trait Dual: Send + Sync {
    fn mesh(&self) -> &Mesh;

    fn domain(&self) -> Domain;

    fn role(&self, triangle: u32) -> Role;

    /// Of a triangle that is a vertex, in the model.
    fn center(&self, triangle: u32) -> Point;

    /// Whether the dual is *cheap*: its edges are straight, its picture is its model, and
    /// [`centers`](Self::centers) takes less time than reading the centres from memory.
    fn has_cheap_vertices(&self) -> bool {
        false
    }

    /// If the dual is cheap, finds the centres of most `triangles`, and NaN for the rest.
    fn centers(&self, _triangles: &[u32], _centers: &mut [Point]) {}

    /// If the dual is cheap, looks up the three sites of each triangle.
    fn corner_sites(&self, _triangles: &[u32], _sites: &mut [[Point; 3]]) {}

    fn to_picture(&self, model: Point) -> Point;

    /// The two sites, in the model, whose bisector is dual to `half_edge`.
    fn bisected_sites(&self, half_edge: HalfEdge) -> [Point; 2];

    /// The picture of the site that the cell of a vertex must hold, if there is one.
    fn site(&self, vertex: u32) -> Option<Point>;

    /// As in [`Space`](crate::Space), for the edge dual to `half_edge`.
    fn sagitta(&self, half_edge: HalfEdge, ends: Chord) -> f64;

    /// The same.
    fn bends(&self, _half_edge: HalfEdge, _ends: Chord) -> Option<Bends> {
        None
    }

    /// The edge dual to `half_edge` between these centres, with the cell of its origin on the left.
    fn bisector(&self, half_edge: HalfEdge, ends: [Option<Point>; 2]) -> Curve;

    /// The box round the pictures of the sites.
    fn site_bounds(&self) -> Rect;
}

/// The cells of a [`Dual`] as users count them. Inside, each goes by the number of its *tile*, which is mostly its
/// vertex, so that neighbours tend to be close in memory.
pub(crate) trait Subdivision: Send + Sync {
    fn dual(&self) -> &dyn Dual;

    /// The tile that the cell of a vertex belongs to, or [`NONE`](crate::mesh::NONE).
    fn tile_at(&self, vertex: u32) -> u32;

    /// Whether a point of the picture is in the tile.
    fn contains(&self, tile: u32, point: Point) -> bool;

    /// Pairs of a cell's tile and another tile that belongs to the same cell, as that of a periodic copy does.
    fn parts(&self) -> Vec<[u32; 2]> {
        Vec::new()
    }

    fn cell_count(&self) -> usize;

    /// The tile of a cell below [`cell_count`](Self::cell_count), if it has one.
    fn tile_of(&self, cell: usize) -> Option<u32>;

    /// The cell of a tile that has any area.
    fn cell_of(&self, tile: u32) -> usize;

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
