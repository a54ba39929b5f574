//! What a diagram must tell of its cells to be tiled.

use std::ops::Range;

use super::Pen;
use crate::shape::{Chord, Domain, Point, Rect};

/// A subdivision of a domain. Its tiles are numbered so that neighbours tend to be close.
pub(crate) trait Tiles: Sync {
    fn count(&self) -> usize;

    /// Draws a tile's edges, counter-clockwise if it has one loop of them.
    fn draw(&self, tile: u32, pen: &mut Pen);

    /// A shortcut for a tile that is one loop of straight edges: traces the corners that
    /// [`draw`](Self::draw) would pass through. Returns false if it is no such tile, or leaves the bounds.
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
