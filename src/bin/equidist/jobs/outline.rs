//! The job `outline`.

use clap::Args;
use equidist::io::{Ink, Picture, Readable, write_alpha_shape};
use equidist::{Euclidean, Polygon};

use super::dispatch::{AnySpace, Job};
use crate::failure::Failure;
use crate::options::{CommonOptions, Format, positions};
use crate::progress;

#[derive(Args)]
#[command(
    after_help = "The space must be euclidean.\n\nExample:\n  equidist outline sightings.csv --radius 500 -o range.geojson"
)]
pub struct OutlineJob {
    /// The largest circumradius of a triangle inside [default: the least that gives one piece with every site in it]
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    radius: Option<f64>,
    #[command(flatten)]
    pub common: CommonOptions,
}

impl Job for OutlineJob {
    fn run<T: Readable>(&self, _: AnySpace<T>) -> Result<(), Failure> {
        let CommonOptions { input, output, drawing, .. } = &self.common;
        input.require_plane("outline")?;
        let setup = self.common.resolve(&[Format::Geojson, Format::Json], false)?;
        let (diagram, rows) = setup.diagram::<_, T>(Euclidean, None)?;
        let shape = diagram.outline(self.radius)?;
        let polygons = shape.polygons();
        if polygons.is_empty() {
            progress::say(
                "note: the outline is empty, since no triangle of the sites is small enough, or they are on one line",
            );
        }
        if setup.format == Format::Summary {
            let area = polygons.iter().map(Polygon::area).sum();
            return output.write_summary(&[
                ("sites", diagram.len() as f64),
                ("radius", shape.radius()),
                ("polygons", polygons.len() as f64),
                ("area", area),
            ]);
        } else if !setup.format.is_picture() {
            return output.write(|out| write_alpha_shape(out, &shape, &rows));
        }
        let mut picture = Picture::blank(&diagram.tiling(&setup.clip)?);
        picture.areas(polygons);
        picture.outlines(polygons.iter().cloned(), Ink::Highlight);
        drawing.sites(&mut picture, &positions(&diagram), &rows)?;
        output.write_picture(&picture)
    }
}
