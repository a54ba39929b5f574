//! A function's values on a grid.

use std::ops::Range;

use super::locate::Locator;
use super::{Grid, Interpolator};
use crate::error::Error;
use crate::exact::Scalar;
use crate::space::Site;
use crate::support::progress::{Step, checkpoint};
use crate::support::{memory, threads};

/// The least number of rows that one thread takes at a time.
const BAND: usize = 16;

impl<T: Scalar> Interpolator<'_, T> {
    /// The value at the middle of each pixel, row by row from the top, with NaN outside the hull or the space.
    ///
    /// # Errors
    ///
    /// If there is not enough memory. The writers in `io` hold only a few rows at a time.
    pub fn raster(&self, grid: &Grid) -> Result<Vec<f64>, Error> {
        memory::check("megabytes for the raster", 8 * grid.columns() as u64 * grid.rows() as u64)?;
        let _counting = Step::Pixels.begin(grid.rows());
        Ok(self.rows(grid, 0..grid.rows()))
    }

    /// Some rows of the raster.
    pub(crate) fn rows(&self, grid: &Grid, rows: Range<usize>) -> Vec<f64> {
        let columns = grid.columns();
        let mut pixels = threads::generate(columns * rows.len(), |_| f64::NAN);
        let height = BAND.max(threads::BLOCK / columns);
        let bands = pixels.chunks_mut(height * columns).zip(rows.step_by(height));
        threads::map(bands.collect(), |(pixels, first)| self.fill_band(grid, first, pixels));
        pixels
    }

    /// Columns run down and up, so that each pixel is next to the last and the triangles stay in the cache.
    fn fill_band(&self, grid: &Grid, first_row: usize, pixels: &mut [f64]) {
        let (mut locator, columns) = (Locator::new(self.diagram()), grid.columns());
        let space = &locator.diagram.space;
        let height = pixels.len() / columns;
        Step::Pixels.advance(height);
        for column in 0..columns {
            checkpoint();
            for step in 0..height {
                let row = if column % 2 == 0 { step } else { height - 1 - step };
                let center = Site::from_f64(grid.center(first_row + row, column));
                if let Ok(point) = center.and_then(|point| space.admit(point)) {
                    pixels[row * columns + column] = self.value(&mut locator, &point);
                }
            }
        }
    }
}
