//! Polygons as shapely's ragged arrays.

use std::sync::{Mutex, PoisonError};

use equidist::{Polygon, Tiling};
use pyo3::prelude::*;

use crate::arrays::{Column, Rows, column};

/// So many threads can collect cells without waiting for each other.
const SHARDS: usize = 32;

/// The corners of closed rings, and where each ring, each polygon and each cell starts.
#[derive(IntoPyObject)]
pub struct Ragged(Rows<f64, 2>, Column<i64>, Column<i64>, Column<i64>);

impl Default for Ragged {
    fn default() -> Self {
        Self(Rows(Vec::new()), column([0]), column([0]), column([0]))
    }
}

/// The items of list `i`, from where each list starts.
fn span(starts: &Column<i64>, i: usize) -> std::ops::Range<usize> {
    starts.0[i][0] as usize..starts.0[i + 1][0] as usize
}

impl Ragged {
    /// Adds a cell.
    pub fn push(&mut self, cell: &[Polygon]) {
        let Self(Rows(corners), Rows(rings), Rows(polygons), Rows(cells)) = self;
        for polygon in cell {
            for ring in polygon.rings() {
                corners.extend_from_slice(ring);
                corners.extend(ring.first());
                rings.push([corners.len() as i64]);
            }
            polygons.push([rings.len() as i64 - 1]);
        }
        cells.push([polygons.len() as i64 - 1]);
    }

    fn copy(&mut self, from: &Self, cell: usize) {
        let Self(Rows(corners), Rows(rings), Rows(polygons), Rows(cells)) = self;
        let Self(Rows(their_corners), their_rings, their_polygons, their_cells) = from;
        for polygon in span(their_cells, cell) {
            for ring in span(their_polygons, polygon) {
                corners.extend_from_slice(&their_corners[span(their_rings, ring)]);
                rings.push([corners.len() as i64]);
            }
            polygons.push([rings.len() as i64 - 1]);
        }
        cells.push([polygons.len() as i64 - 1]);
    }

    /// Drawing cells in the tiling's own order and sorting them is several times as fast as drawing them in order.
    pub fn of(tiling: &Tiling<'_>) -> Self {
        let shards: [Mutex<(Self, Vec<usize>)>; SHARDS] = Default::default();
        tiling.for_each(|cell, polygons| {
            let free = shards.iter().find_map(|shard| shard.try_lock().ok());
            let mut shard =
                free.unwrap_or_else(|| shards[0].lock().unwrap_or_else(PoisonError::into_inner));
            shard.0.push(polygons);
            shard.1.push(cell);
        });
        let shards = shards.map(|shard| shard.into_inner().unwrap_or_else(PoisonError::into_inner));
        let mut places = vec![None; tiling.len()];
        for (shard, (_, cells)) in (0_u8..).zip(&shards) {
            (0_u32..).zip(cells).for_each(|(place, &cell)| places[cell] = Some((shard, place)));
        }
        let mut all = Self::default();
        for place in places {
            match place {
                Some((shard, place)) => all.copy(&shards[usize::from(shard)].0, place as usize),
                None => all.push(&[]),
            }
        }
        all
    }
}
