//! The job `hull`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use equidist::io::{HullFormat, Readable, write_hull};
use equidist::{BigRational, ConvexHull, HullMethod};

use crate::failure::Failure;
use crate::options::{Format, Output, ParseOptions};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  equidist hull points.csv\n  equidist hull scan.ply -o hull.stl"
)]
pub struct HullJob {
    /// A table of x, y, z; an n×3 .npy; OBJ, OFF, PLY or STL; or - for standard input
    file: PathBuf,
    /// The algorithm; both give the same result
    #[arg(long, default_value = "quickhull")]
    method: Method,
    #[command(flatten)]
    parse: ParseOptions,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    Quickhull,
    Divide,
}

impl HullJob {
    pub fn run(&self) -> Result<(), Failure> {
        if self.parse.exact { self.run_in::<BigRational>() } else { self.run_in::<f64>() }
    }

    fn run_in<T: Readable>(&self) -> Result<(), Failure> {
        let format =
            self.output.choose(&[Format::Json, Format::Obj, Format::Stl, Format::Summary])?;
        let (points, rows) = self.parse.read::<T, 3>(&self.file, ["x", "y", "z"], &[])?;
        let method = match self.method {
            Method::Quickhull => HullMethod::Quickhull,
            Method::Divide => HullMethod::DivideAndConquer,
        };
        let count = points.len();
        let hull = ConvexHull::with_method(points, method)
            .map_err(|error| Failure::in_file(&self.file, rows.explain(error)))?;
        let format = match format {
            Format::Obj => HullFormat::Obj,
            Format::Stl => HullFormat::Stl,
            Format::Json => HullFormat::Json,
            _ => {
                return self.output.write_summary(&[
                    ("points", count as f64),
                    ("dimension", hull.dimension().into()),
                    ("vertices", hull.vertices().len() as f64),
                    ("faces", hull.faces().len() as f64),
                    ("volume", hull.volume()),
                    ("area", hull.area()),
                ]);
            }
        };
        self.output.write(|out| write_hull(out, &hull, format))
    }
}
