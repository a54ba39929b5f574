//! The job `relax`.

use clap::Args;
use equidist::io::{Ink, write_points};
use equidist::space::SpaceName;
use equidist::{Curve, Euclidean, Voronoi};

use crate::failure::Failure;
use crate::options::{CommonOptions, Format};
use crate::progress;

#[derive(Args)]
#[command(
    after_help = "The space must be euclidean, and --exact does not apply.\n\nExample:\n  equidist relax seeds.csv --steps 20 --clip field.wkt -o even.csv"
)]
pub struct RelaxJob {
    /// How often to move each site to the centre of gravity of its cell
    #[arg(long, value_name = "N", default_value = "10", value_parser = clap::value_parser!(u32).range(0..=1_000_000))]
    steps: u32,
    #[command(flatten)]
    pub common: CommonOptions,
}

impl RelaxJob {
    pub fn run(&self) -> Result<(), Failure> {
        let CommonOptions { input, output, region, drawing } = &self.common;
        if input.parse.exact || !matches!(input.space(), SpaceName::Euclidean) {
            return Err(Failure::Usage(
                "relax needs the space euclidean, and computes in floats, without --exact".into(),
            ));
        }
        let setup = self.common.resolve(&[Format::Csv], true)?;
        let (format, clip) = (setup.format, &setup.clip);
        let (start, rows) = setup.read::<f64>(None)?;
        let sites = equidist::relax(&start, clip, self.steps as usize)
            .map_err(|error| input.explain(&rows, error))?;
        let diagram = Voronoi::new(Euclidean, &sites)?;
        let tiling = diagram.tiling(clip)?;
        match tiling.iter().filter(Vec::is_empty).count() {
            0 => {}
            idle => progress::say(format_args!(
                "note: {idle} sites have no cell in the region, and nothing moves such a site"
            )),
        }
        if format == Format::Summary {
            return output
                .write_summary(&[("sites", sites.len() as f64), ("steps", self.steps.into())]);
        } else if !format.is_picture() {
            return output.write(|out| write_points(out, &sites, &rows));
        }
        let mut picture = drawing.diagram(&diagram, &tiling, &rows, region)?;
        picture.curves(
            start.iter().zip(&sites).map(|(&from, &to)| Curve::segment(from, to)),
            Ink::Overlay,
        );
        drawing.sites(&mut picture, &sites, &rows)?;
        output.write_picture(&picture)
    }
}
