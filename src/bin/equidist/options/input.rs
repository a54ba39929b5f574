//! A file of sites in some space.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use equidist::io::{Readable, Rows};
use equidist::space::SpaceName;
use equidist::{Domain, Site, Space};

use super::parse::ParseOptions;
use crate::failure::Failure;
use crate::progress;

/// A file of sites in some space.
#[derive(Args)]
pub struct Input {
    /// The input file, or - for standard input
    pub file: PathBuf,

    /// euclidean, half-plane, disk, klein, polar, fisher, kl, pseudosphere, sphere, l1, linf, lp:P, torus:W,H, cylinder:W or polygon:X1,Y1,X2,Y2,… [default: euclidean]
    #[arg(long)]
    pub space: Option<SpaceName>,

    /// Where results for --space polar are drawn: in the Poincaré disk, or at (r cos θ, r sin θ) as network maps are [default: disk]
    #[arg(long)]
    view: Option<View>,

    #[command(flatten)]
    pub parse: ParseOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum View {
    Disk,
    Native,
}

/// Beyond this r, a site is drawn within a hundredth of the disk's width of its rim.
const RIM: f64 = 4.6;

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
        match (&self.space, self.view) {
            (Some(SpaceName::Polar), Some(View::Native)) => SpaceName::NativePolar,
            (name, _) => name.clone().unwrap_or(SpaceName::Euclidean),
        }
    }

    /// For a `job` that works in the Euclidean plane alone.
    pub fn require_plane(&self, job: &str) -> Result<(), Failure> {
        match self.space() {
            SpaceName::Euclidean => Ok(()),
            _ => Err(Failure::Usage(format!(
                "{job} needs the space euclidean; project the input to a plane first"
            ))),
        }
    }

    pub fn check_view(&self) -> Result<(), Failure> {
        match (&self.space, self.view) {
            (Some(SpaceName::Polar), _) | (_, None) => Ok(()),
            _ => Err(Failure::Usage("--view needs the space polar".into())),
        }
    }

    /// Tells of the native view, if the disk would show most of these sites on its rim.
    pub fn suggest_view<T: Readable>(&self, points: &[[T; 2]]) {
        let is_far = |point: &&[T; 2]| Site::new(*point).is_ok_and(|site| site.to_f64()[0] > RIM);
        if let (Some(SpaceName::Polar), None) = (&self.space, self.view)
            && 2 * points.iter().filter(is_far).count() > points.len()
        {
            progress::say(
                "note: in the disk, most sites are drawn on the rim; you may want --view native",
            );
        }
    }

    pub fn domain(&self) -> Domain {
        self.space().space::<f64>().domain()
    }

    /// The usual names of the space's coordinates.
    pub fn axes(&self) -> [&'static str; 2] {
        match self.space() {
            SpaceName::Polar | SpaceName::NativePolar => ["r", "theta"],
            SpaceName::Fisher | SpaceName::KullbackLeibler => ["mu", "sigma"],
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
