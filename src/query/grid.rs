//! The pixels of a raster.

use crate::error::Error;
use crate::shape::{Point, Rect};

const MAX_SIDE: u64 = 1 << 22;
const MAX_PIXELS: u64 = 10_000_000_000;

/// Square pixels in rows, the top row first, in a space's input coordinates.
///
/// ```
/// let grid = equidist::Grid::new([0.0, 0.0], [3.0, 2.0], 0.5)?;
/// assert_eq!((grid.columns(), grid.rows(), grid.center(0, 0)), (6, 4, [0.25, 1.75]));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "raster")]
pub struct Grid {
    top_left: Point,
    cell: f64,
    size: [usize; 2],
}

impl Grid {
    /// Pixels of the size `cell` that cover the box from `min` to `max`. They start at its upper left corner, so the last
    /// column and row may reach beyond it.
    ///
    /// # Errors
    ///
    /// If the box has no area, `cell` is not positive, or there would be over 4 million columns or rows, or over
    /// 10 billion pixels.
    pub fn new(min: Point, max: Point, cell: f64) -> Result<Self, Error> {
        let Rect { min, max } = Rect::checked(min, max)?;
        if !(cell > 0.0 && cell < 1e300) {
            return Err(Error::parameter(
                "the size of a pixel",
                format!("{cell:?}"),
                "finite and greater than 0",
            ));
        }
        // A box that is a whole number of pixels but for rounding gets no further one.
        let size = [0, 1].map(|i| ((max[i] - min[i]) / cell - 1e-6).ceil().max(1.0) as u64);
        Error::check_limit("columns or rows of pixels", size[0].max(size[1]), MAX_SIDE)?;
        Error::check_limit("pixels", size[0] * size[1], MAX_PIXELS)?;
        Ok(Self { top_left: [min[0], max[1]], cell, size: size.map(|count| count as usize) })
    }

    /// The number of pixels in a row.
    pub fn columns(&self) -> usize {
        self.size[0]
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.size[1]
    }

    /// The side of a pixel.
    pub fn cell(&self) -> f64 {
        self.cell
    }

    /// The middle of the pixel in this row and column.
    #[inline]
    pub fn center(&self, row: usize, column: usize) -> Point {
        [
            self.top_left[0] + (column as f64 + 0.5) * self.cell,
            self.top_left[1] - (row as f64 + 0.5) * self.cell,
        ]
    }

    /// The lower left and upper right corner of all the pixels.
    pub fn bounds(&self) -> [Point; 2] {
        let ([left, top], [width, height]) =
            (self.top_left, self.size.map(|count| count as f64 * self.cell));
        [[left, top - height], [left + width, top]]
    }
}
