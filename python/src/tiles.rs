//! The step that Dask schedules for each tile.

use equidist::Tile;
use pyo3::prelude::*;

use crate::arrays::{Column, Rows, column, signed};
use crate::call::call;

/// The final triangles, the seam, and the repeats.
#[derive(IntoPyObject)]
pub struct Step(Rows<i32, 3>, Column<i32>, Rows<i32, 2>);

#[pyfunction]
pub fn tile_step(
    py: Python<'_>,
    sites: Rows<f64, 2>,
    bounds: [f64; 4],
    children: Vec<[f64; 4]>,
) -> PyResult<Step> {
    call(py, sites.0.len(), move || {
        let tile = |[x0, y0, x1, y1]: [f64; 4]| Tile::new([x0, y0], [x1, y1]);
        let step = tile(bounds)?
            .step(sites.0, &children.into_iter().map(tile).collect::<Result<Vec<_>, _>>()?)?;
        Ok(Step(
            signed(step.triangles()),
            column(step.seam().iter().map(|site| site.cast_signed())),
            signed(step.duplicates()),
        ))
    })
}
