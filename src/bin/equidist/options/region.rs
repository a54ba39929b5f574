//! The region that cells are cut to.

use std::path::Path;

use clap::Args;
use equidist::Clip;
use equidist::io::{ReadOptions, read_polygons};

use super::parse::open;
use crate::failure::Failure;

/// The region that cells are cut to.
#[derive(Args)]
#[command(next_help_heading = "Clipping")]
pub struct Region {
    /// A box, X0,Y0,X1,Y1, or a GeoJSON or WKT file of polygons [default for cells: the whole disk or sphere, else the sites' box with a margin]
    #[arg(long, value_name = "BOX|FILE", allow_hyphen_values = true)]
    pub clip: Option<String>,

    /// How far a flattened curve may stray [default: 1e-4 of the region's size]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    pub tolerance: Option<f64>,
}

impl Region {
    pub fn is_outline(&self) -> bool {
        self.clip.as_deref().is_some_and(|text| text == "-" || Path::new(text).exists())
    }

    pub fn corners(&self) -> Option<[f64; 4]> {
        self.clip
            .as_ref()?
            .split(',')
            .map(|part| part.trim().parse().ok())
            .collect::<Option<Vec<f64>>>()?
            .try_into()
            .ok()
    }

    pub fn clip(&self) -> Result<Clip, Failure> {
        let clip = self.clip.as_deref().map_or(Ok(Clip::default()), |text| {
            let path = Path::new(text);
            match self.corners() {
                Some([x0, y0, x1, y1]) => Ok(Clip::rectangle([x0, y0], [x1, y1])?),
                _ if text.contains(',') && !path.exists() => Err(Failure::Usage(format!(
                    "--clip is {text}, but must be four numbers, X0,Y0,X1,Y1, or a file"
                ))),
                _ => {
                    let polygons = read_polygons(open(path)?, &ReadOptions::default())
                        .map_err(|error| Failure::in_file(path, error))?;
                    Clip::polygons(polygons).map_err(|error| Failure::in_file(path, error))
                }
            }
        })?;
        Ok(self.tolerance.into_iter().fold(clip, Clip::with_tolerance))
    }
}
