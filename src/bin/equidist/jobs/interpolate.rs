//! The job `interpolate`.

use std::io::{self, Seek};
use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use equidist::io::{
    Ink, Picture, ReadOptions, Readable, Rows, read_breaks, write_geotiff, write_npy_raster,
    write_values,
};
use equidist::space::SpaceName;
use equidist::{Grid, Interpolation, Interpolator};

use super::dispatch::{AnySpace, Job};
use crate::failure::Failure;
use crate::options::{
    CommonOptions, Format, Queries, Setup, check_crs, corners, open, pass_on_notes, positions,
};
use crate::progress;

/// The code of longitude and latitude.
const DEGREES: u16 = 4326;

/// More sites than this would hide the values in a picture.
const MAX_DOTS: usize = 2000;

#[derive(Args)]
#[command(
    group = ArgGroup::new("places").required(true),
    after_help = "The space must be euclidean, sphere, torus or cylinder. There is no value outside the sites' convex hull.\n\nExamples:\n  equidist interpolate gauges.csv farms.csv --value rain\n  equidist interpolate survey.csv --value height --method natural --grid=0,0,100,80 --cell 0.5 -o height.tif"
)]
pub struct InterpolateJob {
    #[command(flatten)]
    pub common: CommonOptions,
    /// The points to find values at, in any format that the sites may be in
    #[arg(group = "places", help_heading = None)]
    queries: Option<PathBuf>,
    /// The column with the value at each site
    #[arg(long, value_name = "COLUMN", help_heading = None)]
    value: String,
    /// How values are spread between the sites
    #[arg(long, default_value = "linear", help_heading = None)]
    method: Method,
    /// GeoJSON or WKT lines that no triangle may cross, such as ridges; their z are values, if they have any
    #[arg(long, value_name = "FILE", help_heading = None)]
    pub breaks: Option<PathBuf>,
    /// In place of queries, the box of a raster, which is written as tif, npy, png or svg
    #[arg(long, group = "places", requires = "cell", value_name = "X0,Y0,X1,Y1", value_parser = corners, allow_hyphen_values = true, help_heading = None)]
    grid: Option<[f64; 4]>,
    /// The size of the raster's pixels
    #[arg(long, requires = "grid", conflicts_with = "queries", value_name = "SIZE", allow_hyphen_values = true, help_heading = None)]
    cell: Option<f64>,
    #[command(flatten)]
    reading: Queries,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    Linear,
    Natural,
    Nearest,
}

impl Job for InterpolateJob {
    fn run<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure> {
        let (setup, grid) = self.resolve()?;
        let (diagram, rows) = setup.diagram(space, Some(&self.value))?;
        let method = match self.method {
            Method::Linear => Interpolation::Linear,
            Method::Natural => Interpolation::Natural,
            Method::Nearest => Interpolation::Nearest,
        };
        let function = Interpolator::new(&diagram, &self.values(&rows)?, method)?;
        self.write(setup.format, grid, &function, &positions(&diagram), &rows)
    }
}

impl InterpolateJob {
    pub fn run_with_breaks(&self) -> Result<(), Failure> {
        let (input, Some(path)) = (&self.common.input, &self.breaks) else { return Ok(()) };
        input.require_plane("--breaks")?;
        if input.parse.exact || !matches!(self.method, Method::Linear) {
            return Err(Failure::Usage("--breaks needs the method linear, and crossings are rounded, so --exact does not apply".into()));
        }
        let (setup, grid) = self.resolve()?;
        let (sites, rows) = setup.read::<f64>(Some(&self.value))?;
        let (lines, line_rows) = read_breaks(open(path)?, &ReadOptions::default())
            .map_err(|error| Failure::in_file(path, error))?;
        pass_on_notes(path, &line_rows);
        check_crs(&rows, path, &line_rows)?;
        let function = Interpolator::with_breaks(&sites, &self.values(&rows)?, &lines)
            .map_err(|error| Failure::in_file(path, error))?;
        self.write(setup.format, grid, &function, &sites, &rows)
    }

    fn values(&self, rows: &Rows) -> Result<Vec<f64>, Failure> {
        rows.numbers(&self.value).map_err(|error| Failure::in_file(&self.common.input.file, error))
    }

    fn resolve(&self) -> Result<(Setup<'_>, Option<Grid>), Failure> {
        let CommonOptions { output, region, drawing, .. } = &self.common;
        let grid = self
            .grid
            .zip(self.cell)
            .map(|([x0, y0, x1, y1], cell)| Grid::new([x0, y0], [x1, y1], cell))
            .transpose()?;
        let own: &[Format] =
            if grid.is_some() { &[Format::Tif, Format::Npy] } else { &[Format::Csv] };
        if grid.is_none() {
            output.choose(&[Format::Csv, Format::Summary])?;
        } else if output.path.is_none() && output.format.is_none() {
            return Err(Failure::Usage(
                "a raster needs -o, with a name that ends in .tif, .npy, .png or .svg".into(),
            ));
        }
        if region.clip.is_some() || drawing.color.is_some() {
            return Err(Failure::Usage(
                "--clip and --color do not apply to this job; --grid and --value take their place"
                    .into(),
            ));
        }
        Ok((self.common.resolve(own, true)?, grid))
    }

    fn write<T: Readable>(
        &self,
        format: Format,
        grid: Option<Grid>,
        function: &Interpolator<'_, T>,
        sites: &[[f64; 2]],
        rows: &Rows,
    ) -> Result<(), Failure> {
        let CommonOptions { input, output, drawing, .. } = &self.common;
        if let all @ [(repeat, first), ..] = function.disagreements() {
            progress::say(format_args!(
                "note: equal sites have the mean of their values; {} differ from the first at their place, such as site {repeat} from site {first}",
                all.len()
            ));
        }
        progress::stage("interpolating");
        let values = match (&self.queries, grid) {
            (Some(path), _) => {
                let (queries, query_rows) = self.reading.read::<T>(path, input, rows)?;
                function
                    .at_each(queries)
                    .map_err(|error| Failure::in_file(path, query_rows.explain(error)))?
            }
            (_, Some(grid)) if format.is_picture() => {
                let mut picture = Picture::raster(function, &grid, &self.value)?;
                picture
                    .dots(sites.iter().copied().filter(|_| sites.len() <= MAX_DOTS), Ink::Overlay);
                drawing.label(&mut picture, sites, rows)?;
                return output.write_picture(&picture);
            }
            (_, Some(grid)) if format != Format::Summary => {
                return self.write_raster(format, function, &grid, rows);
            }
            _ => grid.map_or(Ok(Vec::new()), |grid| function.raster(&grid))?,
        };
        if format != Format::Summary {
            return output.write(|out| write_values(out, &values));
        }
        let counts = [
            ("sites", sites.len()),
            ("queries", values.len()),
            ("outside", values.iter().filter(|value| value.is_nan()).count()),
        ];
        output.write_summary(&counts.map(|(name, count)| (name, count as f64)))
    }

    fn write_raster<T: Readable>(
        &self,
        format: Format,
        function: &Interpolator<'_, T>,
        grid: &Grid,
        rows: &Rows,
    ) -> Result<(), Failure> {
        let CommonOptions { input, output, .. } = &self.common;
        if format == Format::Npy {
            return output.write(|out| write_npy_raster(out, function, grid));
        }
        if let (Some(name), None) = (rows.crs(), rows.epsg()) {
            progress::say(format_args!(
                "note: GeoTIFF has no code for {name}, so the raster names no coordinate system"
            ));
        }
        let is_globe = matches!(input.space(), SpaceName::Sphere) && rows.crs().is_none();
        let epsg = rows.epsg().or(is_globe.then_some(DEGREES));
        output.write(|out| {
            // A TIFF is finished at its start, which a stream cannot go back to.
            let beside = output
                .path
                .as_deref()
                .and_then(|path| tempfile::tempfile_in(path.parent()?.join(".")).ok());
            let mut draft = beside.map_or_else(tempfile::tempfile, Ok)?;
            write_geotiff(&mut draft, function, grid, epsg)?;
            draft.rewind()?;
            io::copy(&mut io::BufReader::with_capacity(1 << 20, draft), out).map(drop)
        })
    }
}
