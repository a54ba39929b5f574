//! The job `voronoi`.

use clap::Args;
use equidist::io::{Ink, Readable, write_surface};
use equidist::space::SpaceName;
use equidist::{Measures, Pseudosphere, Regions, Space, Sphere, Tiling};

use super::dispatch::{AnySpace, Job};
use crate::failure::Failure;
use crate::options::{CELL_FORMATS, CommonOptions, Format, links, positions};
use crate::progress;

#[derive(Args)]
#[command(after_help = "\
Examples:
  equidist voronoi cities.csv --space sphere --color region --labels name -o cities.png
  equidist voronoi wells.csv --clip county.geojson -o cells.geojson
  equidist voronoi stations.csv --order 2 --clip=0,0,100,80 -o pairs.svg")]
pub struct VoronoiJob {
    #[command(flatten)]
    pub common: CommonOptions,
    /// Draw the Delaunay graph over the cells
    #[arg(long)]
    delaunay: bool,
    /// Add each cell's clipped area, in the space's own measure, and its neighbors
    #[arg(long)]
    measures: bool,
    #[command(flatten)]
    variant: Variant,
}

#[derive(Args)]
#[group(multiple = false, conflicts_with = "delaunay")]
#[command(next_help_heading = "Other diagrams")]
struct Variant {
    /// Give each point to the site that is farthest from it
    #[arg(long)]
    farthest: bool,

    /// One region for each set of K sites that are the nearest somewhere
    #[arg(long, value_name = "K", conflicts_with = "color")]
    order: Option<usize>,

    /// The power diagram: the least of distance² − weight wins
    #[arg(long, value_name = "COLUMN")]
    weights: Option<String>,
}

impl Variant {
    fn is_chosen(&self) -> bool {
        self.farthest || self.order.is_some() || self.weights.is_some()
    }
}

impl Job for VoronoiJob {
    fn run<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure> {
        let CommonOptions { input, output, region, drawing } = &self.common;
        if self.variant.is_chosen() {
            return self.run_lifted(space);
        }
        let surface: Option<fn(_) -> _> = match input.space() {
            SpaceName::Pseudosphere => Some(Pseudosphere::embed),
            SpaceName::Sphere => Some(Sphere::embed),
            _ => None,
        };
        let formats: Vec<Format> =
            CELL_FORMATS.into_iter().chain(surface.map(|_| Format::Obj)).collect();
        let setup = self.common.resolve(&formats, true)?;
        let (format, clip) = (setup.format, &setup.clip);
        let (diagram, rows) = setup.diagram(space, None)?;
        progress::stage("clipping cells");
        let measures = self.is_measured(format).then(|| diagram.measures(clip)).transpose()?;
        let tiling = diagram.tiling(clip)?;
        let [min, max] = tiling.bounds();
        let is_near = |site: [f64; 2]| {
            (0..2).all(|i| (site[i] - min[i].midpoint(max[i])).abs() < 10.0 * (max[i] - min[i]))
        };
        if let Some(path) =
            region.file().filter(|_| !diagram.cells().any(|cell| is_near(cell.position())))
        {
            progress::say(format_args!(
                "note: {}: no site is near this outline; are both in one coordinate system?",
                path.display()
            ));
        }
        if format == Format::Summary {
            return self.summarize(
                [diagram.len(), diagram.duplicates().count()],
                &tiling,
                measures,
            );
        } else if let (Format::Obj, Some(embed)) = (format, surface) {
            return output.write(|out| write_surface(out, &tiling, embed));
        } else if !format.is_picture() {
            return output.write_cells(format, &tiling, &rows, measures.as_ref());
        }
        let mut picture = drawing.diagram(&diagram, &tiling, &rows, region)?;
        if self.delaunay {
            picture.curves(links(&diagram, diagram.delaunay_edges()), Ink::Overlay);
        }
        drawing.sites(&mut picture, &positions(&diagram), &rows)?;
        output.write_picture(&picture)
    }
}

impl VoronoiJob {
    fn is_measured(&self, format: Format) -> bool {
        let has_room =
            matches!(format, Format::Geojson | Format::Json | Format::Csv | Format::Summary);
        if self.measures && !has_room {
            progress::say("note: --measures only changes GeoJSON, CSV and the summary");
        }
        self.measures && has_room
    }

    fn summarize(
        &self,
        [sites, repeats]: [usize; 2],
        tiling: &Tiling<'_>,
        measures: Option<Measures>,
    ) -> Result<(), Failure> {
        let counts = [("sites", sites), ("duplicates", repeats), ("cells", tiling.len())];
        let mut summary = counts.map(|(name, count)| (name, count as f64)).to_vec();
        summary.push(("area", tiling.area()));
        summary.extend(measures.map(|measures| ("measure", measures.areas().iter().sum())));
        self.common.output.write_summary(&summary)
    }

    fn run_lifted<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure> {
        let CommonOptions { input, output, region, drawing } = &self.common;
        let lift = input.space().lift().ok_or_else(|| Failure::Usage(
            "this space has no lift; --farthest and --order need euclidean, half-plane, disk, klein, polar or fisher, and --weights needs euclidean".into(),
        ))?;
        let setup = self.common.resolve(&CELL_FORMATS, true)?;
        let (format, clip) = (setup.format, &setup.clip);
        if self.variant.weights.is_some() && !matches!(input.space(), SpaceName::Euclidean) {
            return Err(Failure::Usage("--weights needs the space euclidean".into()));
        }
        let (points, rows) = setup.read::<T>(self.variant.weights.as_deref())?;
        let regions = match (&self.variant.weights, self.variant.order) {
            (Some(name), _) => {
                let weights =
                    rows.numbers(name).map_err(|error| Failure::in_file(&input.file, error))?;
                Regions::power(points.iter().zip(weights))
            }
            (None, Some(k)) => Regions::order(lift, &points, k),
            (None, None) => Regions::farthest(lift, &points),
        };
        let regions = regions.map_err(|error| input.explain(&rows, error))?;
        let repeats = regions.duplicates().count();
        if let Some((repeat, first)) =
            regions.duplicates().next().filter(|_| self.variant.order.is_some())
        {
            progress::say(format_args!(
                "note: equal sites count as one; {repeats} are repeats, such as site {repeat} of site {first}"
            ));
        }
        progress::stage("clipping cells");
        let measures = self.is_measured(format).then(|| regions.measures(clip)).transpose()?;
        let tiling = regions.tiling(clip)?;
        if format == Format::Summary {
            return self.summarize([points.len(), repeats], &tiling, measures);
        } else if !format.is_picture() {
            return output.write_cells(format, &tiling, &rows, measures.as_ref());
        }
        let mut picture = drawing.bordered(&tiling, &rows, region, regions.borders())?;
        let positions: Vec<[f64; 2]> = points
            .iter()
            .flat_map(|point| space.site(point))
            .map(|site| space.to_picture(site.to_f64()))
            .collect();
        drawing.sites(&mut picture, &positions, &rows)?;
        output.write_picture(&picture)
    }
}
