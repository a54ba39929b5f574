//! The job `relax`.

use clap::Args;
use equidist::io::{Ink, write_points};
use equidist::{Space, Voronoi};

use crate::failure::Failure;
use crate::options::{CommonOptions, Format, positions};
use crate::progress;

#[derive(Args)]
#[command(
    after_help = "In a hyperbolic plane, --clip must keep away from the rim. --exact does not apply.\n\nExample:\n  equidist relax seeds.csv --steps 20 --clip field.wkt -o even.csv"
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
        if input.parse.exact {
            return Err(Failure::Usage(
                "this job computes its sites in floats, so --exact does not apply".into(),
            ));
        }
        let setup = self.common.resolve(&[Format::Csv], true)?;
        let (format, clip) = (setup.format, &setup.clip);
        let (start, rows) = setup.read::<f64>(None)?;
        let space = input.space().space();
        let sites = equidist::relax_in(&space, &start, clip, self.steps as usize)
            .map_err(|error| input.explain(&rows, error))?;
        let diagram = Voronoi::new(&space, &sites)?;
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
        let ways = start
            .iter()
            .zip(diagram.cells())
            .flat_map(|(from, to)| space.site(from).map(|from| space.geodesic(&from, to.site())));
        picture.curves(ways, Ink::Overlay);
        drawing.sites(&mut picture, &positions(&diagram), &rows)?;
        output.write_picture(&picture)
    }
}
