//! The job `voronoi` with `--farthest`, `--order` or `--weights`.

use clap::Args;
use equidist::io::Readable;
use equidist::{Lift, Regions};

use crate::args::Format;
use crate::diagrams::{CELL_FORMATS, VoronoiJob};
use crate::failure::Failure;
use crate::progress;
use crate::spaces::{LiftedJob, SpaceName};

#[derive(Args)]
#[group(multiple = false, conflicts_with = "delaunay")]
#[command(next_help_heading = "Other diagrams")]
pub struct Variant {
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
    pub fn is_chosen(&self) -> bool {
        self.farthest || self.order.is_some() || self.weights.is_some()
    }
}

impl LiftedJob for VoronoiJob {
    fn run<S: Lift<T> + Copy + Send + 'static, T: Readable>(
        &self,
        space: S,
    ) -> Result<(), Failure> {
        let (format, clip) = (self.output.format(&CELL_FORMATS)?, self.region.clip()?);
        if self.variant.weights.is_some() && !matches!(self.input.space(), SpaceName::Euclidean) {
            return Err(Failure::Usage("--weights needs the space euclidean".into()));
        }
        let (points, rows) = self.input.read::<T>()?;
        let regions = match (&self.variant.weights, self.variant.order) {
            (Some(name), _) => {
                let weights = rows
                    .numbers(name)
                    .map_err(|error| Failure::in_file(&self.input.file, error))?;
                Regions::power(points.iter().zip(weights))
            }
            (None, Some(k)) => Regions::order(space, &points, k),
            (None, None) => Regions::farthest(space, &points),
        };
        let regions = regions.map_err(|error| self.input.explain(&rows, error))?;
        let repeats = regions.duplicates().count();
        if let Some((repeat, first)) =
            regions.duplicates().next().filter(|_| self.variant.order.is_some())
        {
            progress::say(format_args!(
                "note: equal sites count as one; {repeats} are repeats, such as site {repeat} of site {first}"
            ));
        }
        progress::stage("clipping cells");
        let tiling = regions.tiling(&clip)?;
        if format == Format::Summary {
            let counts =
                [("sites", points.len()), ("duplicates", repeats), ("cells", tiling.len())]
                    .map(|(name, count)| (name, count as f64));
            return self.output.write_summary(&[&counts[..], &[("area", tiling.area())]].concat());
        } else if !format.is_picture() {
            return self.output.write_cells(format, &tiling, &rows);
        }
        let mut picture = self.look.bordered(&tiling, &rows, &self.region, regions.edges())?;
        let positions: Vec<[f64; 2]> = points
            .iter()
            .flat_map(|point| space.site(point))
            .map(|site| space.to_picture(site.to_f64()))
            .collect();
        self.look.sites(&mut picture, &positions, &rows)?;
        self.output.write_picture(&picture)
    }
}
