//! The job `delaunay`.

use clap::Args;
use equidist::io::{Ink, Picture, Readable, write_delaunay};

use super::dispatch::{AnySpace, Job};
use crate::failure::Failure;
use crate::options::{CommonOptions, Format, links, positions};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  equidist delaunay points.csv\n  equidist delaunay embedding.npy --space disk -o graph.svg"
)]
pub struct DelaunayJob {
    #[command(flatten)]
    pub common: CommonOptions,
}

impl Job for DelaunayJob {
    fn run<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure> {
        let CommonOptions { output, drawing, .. } = &self.common;
        let setup = self.common.resolve(&[Format::Json], false)?;
        let (format, clip) = (setup.format, &setup.clip);
        let (diagram, rows) = setup.diagram(space, None)?;
        if format == Format::Summary {
            let counts = [
                ("sites", diagram.len() as f64),
                ("duplicates", diagram.duplicates().count() as f64),
                ("triangles", diagram.triangles().count() as f64),
                ("edges", diagram.delaunay_edges().count() as f64),
            ];
            return output.write_summary(&counts);
        } else if !format.is_picture() {
            return output.write(|out| write_delaunay(out, &diagram));
        }
        let tiling = diagram.tiling(clip)?;
        let mut picture = if drawing.color.is_some() {
            drawing.cells(&tiling, &rows)?
        } else {
            Picture::blank(&tiling)
        };
        picture.curves(links(&diagram, diagram.delaunay_edges()), Ink::Overlay);
        drawing.sites(&mut picture, &positions(&diagram), &rows)?;
        output.write_picture(&picture)
    }
}
