//! Cells that are drawn as several tiles, as those across the seam of a periodic space are.

use std::collections::HashSet;

use super::Tiling;
use super::overlay;
use super::tiling::TileState;
use crate::shape::vector::key;
use crate::shape::{Polygon, sides};
use crate::support::threads;

/// The union of polygons that do not overlap, and that share the corners of any common border.
fn joined(polygons: Vec<Polygon>) -> Vec<Polygon> {
    if polygons.len() < 2 {
        return polygons;
    }
    let chords = || polygons.iter().flat_map(Polygon::rings).flat_map(sides);
    let reversed: HashSet<_> = chords().map(|[from, to]| [key(to), key(from)]).collect();
    let outer: Vec<_> = chords().filter(|chord| !reversed.contains(&chord.map(key))).collect();
    if outer.len() < reversed.len() { overlay::polygons(outer) } else { polygons }
}

impl Tiling<'_> {
    /// Moves the polygons of each part to the tile of its cell.
    pub(super) fn join_parts(&mut self) {
        let mut parts = self.edges.cells.parts();
        parts.retain(|part| self.states[part[1] as usize] != TileState::Empty);
        parts.sort_unstable();
        let cells: Vec<&[[u32; 2]]> = parts.chunk_by(|a, b| a[0] == b[0]).collect();
        let found = threads::map(cells.chunks(256).collect(), |cells| {
            let mut builder = self.builder(0);
            let join = |parts: &&[[u32; 2]]| {
                let tiles = [parts[0][0]].into_iter().chain(parts.iter().map(|part| part[1]));
                (
                    parts[0][0],
                    joined(tiles.flat_map(|tile| self.polygons_of(tile, &mut builder)).collect()),
                )
            };
            cells.iter().map(join).collect::<Vec<_>>()
        });
        for [whole, part] in parts {
            (self.states[whole as usize], self.states[part as usize]) =
                (TileState::Polygons, TileState::Empty);
            self.polygons.remove(&part);
        }
        self.polygons.extend(found.into_iter().flatten());
    }
}
