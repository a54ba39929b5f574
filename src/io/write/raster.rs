//! Rasters as `.npy` and GeoTIFF. Only a band of rows is held at a time.

use std::io::{self, BufWriter, Write};

use npyz::WriterBuilder;

use crate::support::progress::Step;
use crate::{Grid, Interpolator, Scalar};

/// About so many pixels are found at a time, on all threads.
const BAND: usize = 1 << 22;

/// The pixels of each band, which is a whole number of strips of this many `rows`.
fn bands<T: Scalar>(
    function: &Interpolator<'_, T>,
    grid: &Grid,
    rows: usize,
) -> impl Iterator<Item = Vec<f64>> {
    let height = BAND.div_ceil(grid.columns()).next_multiple_of(rows);
    let counting = Step::Pixels.begin(grid.rows());
    (0..grid.rows()).step_by(height).map(move |first| {
        let _until_the_last = &counting;
        function.rows(grid, first..grid.rows().min(first + height))
    })
}

/// Writes the [raster](Interpolator::raster) as a NumPy array of `float64`.
///
/// # Errors
///
/// If `out` fails.
pub fn write_npy_raster<T: Scalar>(
    out: impl Write,
    function: &Interpolator<'_, T>,
    grid: &Grid,
) -> io::Result<()> {
    let (mut out, shape) =
        (BufWriter::with_capacity(1 << 16, out), [grid.rows() as u64, grid.columns() as u64]);
    let mut array = npyz::WriteOptions::<f64>::new()
        .default_dtype()
        .shape(&shape)
        .writer(&mut out)
        .begin_nd()?;
    bands(function, grid, 1).try_for_each(|band| array.extend(band))?;
    array.finish()?;
    out.flush()
}

#[cfg(feature = "geotiff")]
pub use geotiff::write_geotiff;

#[cfg(feature = "geotiff")]
mod geotiff {
    use std::io::{self, BufWriter, Seek, Write};

    use tiff::encoder::colortype::Gray64Float;
    use tiff::encoder::{TiffEncoder, TiffKind};
    use tiff::tags::Tag;
    use tiff::{TiffError, TiffResult};

    use crate::{Grid, Interpolator, Scalar};

    /// Writes the [raster](Interpolator::raster) as a GeoTIFF of `float64`, with NaN for no data. Needs the feature `geotiff`.
    ///
    /// `epsg` is the code of the coordinate system, such as [`Rows::epsg`](crate::io::Rows::epsg) gives. A file of over 4 GB is a BigTIFF.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_geotiff<T: Scalar>(
        out: impl Write + Seek,
        function: &Interpolator<'_, T>,
        grid: &Grid,
        epsg: Option<u16>,
    ) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        let outcome = if 8 * grid.columns() as u64 * grid.rows() as u64 > 4_000_000_000 {
            TiffEncoder::new_big(&mut out).and_then(|file| write(file, function, grid, epsg))
        } else {
            TiffEncoder::new(&mut out).and_then(|file| write(file, function, grid, epsg))
        };
        outcome.map_err(|error| match error {
            TiffError::IoError(error) => error,
            other => io::Error::other(other),
        })?;
        out.flush()
    }

    /// The keys of the GeoTIFF standard for a system with this code. The code does not say whether the system is in degrees, but
    /// with few exceptions those that are have codes from 4000 to 4999, and GDAL goes by the code alone.
    fn keys(epsg: u16) -> [u16; 16] {
        let (model, system) = if (4000..5000).contains(&epsg) { (2, 2048) } else { (1, 3072) };
        [1, 1, 0, 3, 1024, 0, 1, model, 1025, 0, 1, 1, system, 0, 1, epsg]
    }

    fn write<T: Scalar>(
        mut file: TiffEncoder<impl Write + Seek, impl TiffKind>,
        function: &Interpolator<'_, T>,
        grid: &Grid,
        epsg: Option<u16>,
    ) -> TiffResult<()> {
        let (mut image, strip) = (
            file.new_image::<Gray64Float>(grid.columns() as u32, grid.rows() as u32)?,
            32_768_usize.div_ceil(grid.columns()),
        );
        let [[left, _], [_, top]] = grid.bounds();
        image.rows_per_strip(strip as u32)?;
        let tags = image.encoder();
        tags.write_tag(Tag::ModelPixelScaleTag, &[grid.cell(), grid.cell(), 0.0][..])?;
        tags.write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, left, top, 0.0][..])?;
        tags.write_tag(Tag::GdalNodata, "nan")?;
        epsg.map(keys)
            .iter()
            .try_for_each(|keys| tags.write_tag(Tag::GeoKeyDirectoryTag, &keys[..]))?;
        for band in super::bands(function, grid, strip) {
            band.chunks(strip * grid.columns()).try_for_each(|pixels| image.write_strip(pixels))?;
        }
        image.finish()
    }
}
