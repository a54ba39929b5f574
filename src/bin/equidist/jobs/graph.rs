//! The job `graph`.

use clap::{Args, ValueEnum};
use equidist::io::{Ink, Readable, write_graph};

use super::dispatch::{AnySpace, Job};
use crate::failure::Failure;
use crate::options::{CommonOptions, Format, links, positions};
use crate::progress;

#[derive(Args)]
#[command(
    after_help = "Example:\n  equidist graph towns.csv --kind relative --space sphere -o roads.svg"
)]
pub struct GraphJob {
    /// Which pairs of sites are joined
    #[arg(long, default_value = "gabriel")]
    kind: Kind,
    #[command(flatten)]
    pub common: CommonOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// No other site is in or on the circle that has the two as a diameter
    Gabriel,
    /// No other site is strictly nearer to both than they are to each other
    Relative,
}

impl Job for GraphJob {
    fn run<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure> {
        let CommonOptions { output, drawing, .. } = &self.common;
        let setup = self.common.resolve(&[Format::Json], false)?;
        let (diagram, rows) = setup.diagram(space, None)?;
        let edges = match self.kind {
            Kind::Gabriel => diagram.gabriel_graph()?,
            Kind::Relative => diagram.relative_graph()?,
        };
        if let Some((repeat, first)) = diagram.duplicates().next() {
            let repeats = diagram.duplicates().count();
            progress::say(format_args!(
                "note: equal sites count as one; {repeats} are repeats, such as site {repeat} of site {first}"
            ));
        }
        if setup.format == Format::Summary {
            return output
                .write_summary(&[("sites", diagram.len() as f64), ("edges", edges.len() as f64)]);
        } else if !setup.format.is_picture() {
            return output.write(|out| write_graph(out, &edges));
        }
        let mut picture = drawing.cells(&diagram.tiling(&setup.clip)?, &rows)?;
        picture.curves(links(&diagram, edges.into_iter()), Ink::Highlight);
        drawing.sites(&mut picture, &positions(&diagram), &rows)?;
        output.write_picture(&picture)
    }
}
