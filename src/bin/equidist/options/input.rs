//! A file of sites in some space.

use std::path::PathBuf;

use clap::Args;
use equidist::io::{Readable, Rows};
use equidist::space::SpaceName;
use equidist::{Domain, Space};

use super::parse::ParseOptions;
use crate::failure::Failure;
use crate::progress;

/// A file of sites in some space.
#[derive(Args)]
pub struct Input {
    /// The input file, or - for standard input
    pub file: PathBuf,

    /// euclidean, half-plane, disk, klein, polar, fisher, pseudosphere, sphere, l1, linf or lp:P [default: euclidean]
    #[arg(long)]
    pub space: Option<SpaceName>,

    #[command(flatten)]
    pub parse: ParseOptions,
}

/// The space that a file's column names point to.
fn suggested_space(rows: &Rows) -> Option<&'static str> {
    let second = rows.axes().nth(1)?.to_lowercase();
    let hints = [
        ("lat", "sphere"),
        ("theta", "polar"),
        ("θ", "polar"),
        ("sigma", "fisher"),
        ("σ", "fisher"),
    ];
    hints
        .into_iter()
        .find(|hint| {
            second.split(['_', ' ', '.']).any(|word| word.starts_with(hint.0))
                || (hint.1 == "sphere" && second.contains("latitude"))
        })
        .map(|hint| hint.1)
}

impl Input {
    pub fn space(&self) -> SpaceName {
        self.space.clone().unwrap_or(SpaceName::Euclidean)
    }

    pub fn domain(&self) -> Domain {
        self.space().space::<f64>().domain()
    }

    /// The usual names of the space's coordinates.
    pub fn axes(&self) -> [&'static str; 2] {
        match self.space() {
            SpaceName::Polar => ["r", "theta"],
            SpaceName::Fisher => ["mu", "sigma"],
            SpaceName::Pseudosphere => ["u", "v"],
            SpaceName::Sphere => ["lon", "lat"],
            _ => ["x", "y"],
        }
    }

    pub fn read<T: Readable>(&self, attributes: &[&str]) -> Result<(Vec<[T; 2]>, Rows), Failure> {
        let (points, rows) = self.parse.read(&self.file, self.axes(), attributes)?;
        if let Some(space) = suggested_space(&rows).filter(|_| self.space.is_none()) {
            let axes: Vec<&str> = rows.axes().collect();
            progress::say(format_args!(
                "note: {} are taken as flat x and y; you may want --space {space}",
                axes.join(" and ")
            ));
        }
        Ok((points, rows))
    }

    /// A library error about this file's sites, told by their place in the file.
    pub fn explain(&self, rows: &Rows, error: equidist::Error) -> Failure {
        match error {
            equidist::Error::Parameter { .. } => error.into(),
            _ => Failure::in_file(&self.file, rows.explain(error)),
        }
    }
}
