//! The job `mst`.

use clap::Args;
use equidist::io::{Ink, Readable, write_tree};

use super::dispatch::{AnySpace, Job};
use crate::failure::Failure;
use crate::options::{CommonOptions, Format, links, positions};

#[derive(Args)]
#[command(
    after_help = "Example:\n  equidist mst cities.csv --space sphere --group region -o tree.svg"
)]
pub struct TreeJob {
    /// Sites with the same value in this column count as joined already; an empty value joins nothing
    #[arg(long, value_name = "COLUMN")]
    group: Option<String>,
    #[command(flatten)]
    pub common: CommonOptions,
}

impl Job for TreeJob {
    fn run<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure> {
        let CommonOptions { input, output, drawing, .. } = &self.common;
        let setup = self.common.resolve(&[Format::Json], false)?;
        let (format, clip) = (setup.format, &setup.clip);
        if !space.is_metric() {
            return Err(Failure::Usage(
                "distance in this space is not the same both ways, but a spanning tree needs that"
                    .into(),
            ));
        }
        let (diagram, rows) = setup.diagram(space, self.group.as_deref())?;
        let tree = match &self.group {
            Some(name) => {
                let groups =
                    rows.texts(name).map_err(|error| Failure::in_file(&input.file, error))?;
                diagram.spanning_tree_of_groups(|site| {
                    Some(groups[site.index()]).filter(|group| !group.is_empty()).ok_or(site)
                })
            }
            None => diagram.spanning_tree(),
        };
        if format == Format::Summary {
            return output.write_summary(&[
                ("sites", diagram.len() as f64),
                ("edges", tree.edges().len() as f64),
                ("length", tree.length()),
            ]);
        } else if !format.is_picture() {
            return output.write(|out| write_tree(out, &tree));
        }
        let mut picture = drawing.cells(&diagram.tiling(clip)?, &rows)?;
        picture.curves(links(&diagram, tree.edges().iter().copied()), Ink::Highlight);
        drawing.sites(&mut picture, &positions(&diagram), &rows)?;
        output.write_picture(&picture)
    }
}
