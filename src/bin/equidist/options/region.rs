//! The region that cells are cut to.

use std::path::Path;

use clap::Args;
use equidist::io::{ReadOptions, Rows, read_clip};
use equidist::{Clip, Domain, Tiling};

use super::parse::{open, pass_on_notes};
use crate::failure::Failure;

/// The region that cells are cut to.
#[derive(Args)]
#[command(next_help_heading = "Clipping")]
pub struct Region {
    /// A box, X0,Y0,X1,Y1, or a GeoJSON or WKT file of polygons; both wrap round the date line [default for cells: the whole disk or sphere, else the sites' box with a margin]
    #[arg(long, value_name = "BOX|FILE", allow_hyphen_values = true)]
    pub clip: Option<String>,

    /// How far a flattened curve may stray [default: 1e-4 of the region's size]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    pub tolerance: Option<f64>,
}

/// The four numbers of a box.
pub fn corners(text: &str) -> Result<[f64; 4], &'static str> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or("it must be four numbers, X0,Y0,X1,Y1")
}

impl Region {
    /// Whether the region is anything but the box round a `tiling`, as a box is too that wraps round a seam.
    pub fn is_outline(&self, tiling: &Tiling<'_>) -> bool {
        let [min, max] = tiling.bounds();
        self.file().is_some()
            || self.corners().is_some_and(|[x0, y0, x1, y1]| {
                min[0] < x0 || min[1] < y0 || max[0] > x1 || max[1] > y1
            })
    }

    fn corners(&self) -> Option<[f64; 4]> {
        corners(self.clip.as_ref()?).ok()
    }

    pub fn file(&self) -> Option<&Path> {
        self.clip.as_deref().filter(|_| self.corners().is_none()).map(Path::new)
    }

    /// The clip, and what else its file says.
    pub fn read(&self, domain: Domain) -> Result<(Clip, Rows), Failure> {
        let (clip, rows) = match (self.corners(), self.file()) {
            (Some([x0, y0, x1, y1]), _) => {
                (Clip::rectangle_in(domain, [x0, y0], [x1, y1])?, Rows::default())
            }
            (None, Some(path)) if path.to_string_lossy().contains(',') && !path.exists() => {
                return Err(Failure::Usage(format!(
                    "--clip is {}, but must be four numbers, X0,Y0,X1,Y1, or a file",
                    path.display()
                )));
            }
            (None, Some(path)) => {
                let read = read_clip(open(path)?, &ReadOptions::default().repair_for(domain));
                read.inspect(|read| pass_on_notes(path, &read.1))
                    .map_err(|error| Failure::in_file(path, error))?
            }
            (None, None) => Default::default(),
        };
        Ok((self.tolerance.into_iter().fold(clip, Clip::with_tolerance), rows))
    }
}
