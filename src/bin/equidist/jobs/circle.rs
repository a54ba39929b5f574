//! The job `empty-circle`.

use clap::Args;
use equidist::Space;
use equidist::io::{Ink, Readable, write_circle};

use super::dispatch::{AnySpace, Job};
use crate::failure::Failure;
use crate::options::{CommonOptions, Format, positions};

#[derive(Args)]
#[command(
    after_help = "The centre is in --clip, or else in the sites' convex hull, or anywhere on a sphere or a torus.\n\nExample:\n  equidist empty-circle schools.csv --clip town.geojson"
)]
pub struct CircleJob {
    #[command(flatten)]
    pub common: CommonOptions,
}

impl Job for CircleJob {
    fn run<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure> {
        let CommonOptions { input, output, region, drawing } = &self.common;
        let setup = self.common.resolve(&[Format::Json], true)?;
        let (format, clip) = (setup.format, &setup.clip);
        let (diagram, rows) = setup.diagram(space, None)?;
        if region.clip.is_none() && matches!(diagram.space().periods(), [Some(_), None]) {
            return Err(Failure::Usage("this space wraps round and has no convex hull, so --clip must say where the centre may be".into()));
        }
        let none =
            || Failure::in_file(&input.file, "there are no sites, but there must be at least one");
        let circle = diagram.largest_empty_circle_in(clip)?.ok_or_else(none)?;
        if format == Format::Summary {
            return output
                .write_summary(&[("sites", diagram.len() as f64), ("radius", circle.radius())]);
        } else if !format.is_picture() {
            return output.write(|out| write_circle(out, &circle));
        }
        let mut picture = drawing.diagram(&diagram, &diagram.tiling(clip)?, &rows, region)?;
        picture.circle(diagram.space(), &circle, Ink::Highlight);
        drawing.sites(&mut picture, &positions(&diagram), &rows)?;
        output.write_picture(&picture)
    }
}
