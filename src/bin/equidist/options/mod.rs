//! The options that several jobs share, one group in each file. Each group checks its own values,
//! so that bad usage is reported before any work is done. Read [`CommonOptions`] first.

mod input;
mod output;
mod parse;
mod picture;
mod region;

use equidist::Clip;
use equidist::space::SpaceName;

use crate::failure::Failure;
use crate::progress;

pub use input::Input;
pub use output::{CELL_FORMATS, Format, Output};
pub use parse::{ParseOptions, open, pass_on_notes};
pub use picture::{PictureOptions, links, positions};
pub use region::Region;

/// The options of every job in two dimensions.
#[derive(clap::Args)]
pub struct CommonOptions {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub region: Region,
    #[command(flatten)]
    pub drawing: PictureOptions,
}

impl CommonOptions {
    /// The format, which is one of the job's `own` unless it is a drawing or a summary, and the clip.
    /// Tells of any option that will not do what it may seem to. A job that `is_clipped` uses the clip
    /// for more than pictures.
    pub fn resolve(&self, own: &[Format], is_clipped: bool) -> Result<(Format, Clip), Failure> {
        let format = self.output.format(own)?;
        let given = [
            ("--color", self.drawing.color.is_some()),
            ("--labels", self.drawing.labels.is_some()),
            ("--clip", self.region.clip.is_some() && !is_clipped),
        ];
        for (option, _) in given.into_iter().filter(|option| option.1 && !format.is_picture()) {
            progress::say(format_args!("note: {option} only changes this job's pictures"));
        }
        let seams = match self.input.space() {
            SpaceName::Sphere => [-180.0, 180.0],
            SpaceName::Pseudosphere => [0.0, std::f64::consts::TAU],
            _ => [f64::NEG_INFINITY, f64::INFINITY],
        };
        if self.region.corners().is_some_and(|[x0, _, x1, _]| {
            seams[1].is_finite() && (x0 > x1 || (x0 < seams[0]) != (x1 > seams[1]))
        }) {
            let [low, high] = seams;
            progress::say(format_args!(
                "note: a box does not wrap round, and ends at {low} and {high}; to cross the seam, give a file with a polygon on each side"
            ));
        }
        Ok((format, self.region.clip()?))
    }
}
