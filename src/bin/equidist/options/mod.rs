//! The options that several jobs share, one group in each file. Each group checks its own values,
//! so that bad usage is reported before any work is done. Read [`CommonOptions`] first.

mod input;
mod output;
mod parse;
mod picture;
mod queries;
mod region;

use equidist::io::{Readable, Rows};
use equidist::{Clip, Space, Voronoi};

use crate::failure::Failure;
use crate::progress;

pub use input::Input;
pub use output::{CELL_FORMATS, Format, Output};
pub use parse::{ParseOptions, check_crs, open, pass_on_notes};
pub use picture::{PictureOptions, links, positions};
pub use queries::Queries;
pub use region::{Region, corners};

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
    /// Finds the format, which is one of the job's `own` unless it is a drawing or a summary, and the clip.
    /// Tells of any option that will not do what it may seem to. A job that `is_clipped` uses the clip
    /// for more than pictures.
    pub fn resolve(&self, own: &[Format], is_clipped: bool) -> Result<Setup<'_>, Failure> {
        self.input.check_view()?;
        let format = self.output.format(own)?;
        let given = [
            ("--color", self.drawing.color.is_some()),
            ("--labels", self.drawing.labels.is_some()),
            ("--clip", self.region.clip.is_some() && !is_clipped),
        ];
        for (option, _) in given.into_iter().filter(|option| option.1 && !format.is_picture()) {
            progress::say(format_args!("note: {option} only changes this job's pictures"));
        }
        let (clip, outline) = self.region.read(self.input.domain())?;
        let has_cells = own.starts_with(&CELL_FORMATS) && format != Format::Summary;
        Ok(Setup { common: self, format, clip, outline, has_cells })
    }
}

/// The options once they have been checked.
pub struct Setup<'a> {
    common: &'a CommonOptions,
    pub format: Format,
    pub clip: Clip,
    /// What the clip's file says.
    outline: Rows,
    has_cells: bool,
}

impl Setup<'_> {
    /// Reads the sites. The job will ask for the column that is its `attribute`.
    pub fn read<T: Readable>(
        &self,
        attribute: Option<&str>,
    ) -> Result<(Vec<[T; 2]>, Rows), Failure> {
        let PictureOptions { color, labels } = &self.common.drawing;
        let attributes: Vec<&str> =
            [attribute, color.as_deref(), labels.as_deref()].into_iter().flatten().collect();
        let (points, rows) = self.common.input.read(&attributes)?;
        if self.format.is_picture() || self.has_cells {
            self.common.input.suggest_view(&points);
        }
        self.check_crs(&rows).map(|()| (points, rows))
    }

    pub fn diagram<S: Space<T>, T: Readable>(
        &self,
        space: S,
        attribute: Option<&str>,
    ) -> Result<(Voronoi<S, T>, Rows), Failure> {
        let (points, rows) = self.read(attribute)?;
        Ok((
            Voronoi::new(space, points).map_err(|error| self.common.input.explain(&rows, error))?,
            rows,
        ))
    }

    /// Checks that the clip is in the coordinate system of the input.
    pub fn check_crs(&self, input: &Rows) -> Result<(), Failure> {
        self.common.region.file().map_or(Ok(()), |path| check_crs(input, path, &self.outline))
    }
}
