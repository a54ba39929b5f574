//! From the name of a space to a job that runs in it.

use std::str::FromStr;

use equidist::io::{Readable, Rows};
use equidist::{
    BigRational, Euclidean, Fisher, HalfPlane, Klein, L1, LInfinity, Lift, Lp, PoincareDisk, Polar,
    Pseudosphere, Space, Sphere, Voronoi,
};

use crate::args::Input;
use crate::failure::Failure;
use crate::progress;

pub const NAMES: &str =
    "euclidean, half-plane, disk, klein, polar, fisher, pseudosphere, sphere, l1, linf or lp:P";

#[derive(Clone)]
pub enum SpaceName {
    Euclidean,
    HalfPlane,
    Disk,
    Klein,
    Polar,
    Fisher,
    Pseudosphere,
    Sphere,
    L1,
    LInfinity,
    Lp(Lp),
}

impl FromStr for SpaceName {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Ok(match name.to_lowercase().as_str() {
            "euclidean" => Self::Euclidean,
            "half-plane" => Self::HalfPlane,
            "disk" => Self::Disk,
            "klein" => Self::Klein,
            "polar" => Self::Polar,
            "fisher" => Self::Fisher,
            "pseudosphere" => Self::Pseudosphere,
            "sphere" => Self::Sphere,
            "l1" | "manhattan" => Self::L1,
            "linf" | "chebyshev" => Self::LInfinity,
            other => match other.strip_prefix("lp:").map(str::parse) {
                Some(Ok(p)) => Self::Lp(Lp::new(p).map_err(|error| format!("{error} (l1, linf)"))?),
                _ => return Err(format!("it must be {NAMES} with a number P > 1")),
            },
        })
    }
}

/// Work that is written once for every space.
pub trait Job {
    fn run<S: Space<T>, T: Readable>(&self, space: S) -> Result<(), Failure>;
}

/// Such work for floats alone.
pub trait FloatJob {
    fn run_in_floats<S: Space>(&self, space: S) -> Result<(), Failure>;
}

impl<J: Job> FloatJob for J {
    fn run_in_floats<S: Space>(&self, space: S) -> Result<(), Failure> {
        self.run::<S, f64>(space)
    }
}

pub fn run(input: &Input, job: &impl Job) -> Result<(), Failure> {
    match input.space() {
        _ if !input.syntax.exact => run_in_floats(input, job),
        SpaceName::Euclidean => job.run::<_, BigRational>(Euclidean),
        SpaceName::HalfPlane => job.run::<_, BigRational>(HalfPlane),
        SpaceName::Disk => job.run::<_, BigRational>(PoincareDisk),
        SpaceName::Fisher => job.run::<_, BigRational>(Fisher),
        SpaceName::L1 => job.run::<_, BigRational>(L1),
        SpaceName::LInfinity => job.run::<_, BigRational>(LInfinity),
        _ => Err(not_exact()),
    }
}

pub fn run_in_floats(input: &Input, job: &impl FloatJob) -> Result<(), Failure> {
    match input.space() {
        _ if input.syntax.exact => Err(Failure::Usage(
            "this job computes its sites in floats, so --exact does not apply".into(),
        )),
        SpaceName::Euclidean => job.run_in_floats(Euclidean),
        SpaceName::HalfPlane => job.run_in_floats(HalfPlane),
        SpaceName::Disk => job.run_in_floats(PoincareDisk),
        SpaceName::Fisher => job.run_in_floats(Fisher),
        SpaceName::L1 => job.run_in_floats(L1),
        SpaceName::LInfinity => job.run_in_floats(LInfinity),
        SpaceName::Klein => job.run_in_floats(Klein),
        SpaceName::Polar => job.run_in_floats(Polar),
        SpaceName::Pseudosphere => job.run_in_floats(Pseudosphere),
        SpaceName::Sphere => job.run_in_floats(Sphere),
        SpaceName::Lp(space) => job.run_in_floats(space),
    }
}

/// Work that is written once for every space with a lift.
pub trait LiftedJob {
    fn run<S: Lift<T> + Copy + Send + 'static, T: Readable>(&self, space: S)
    -> Result<(), Failure>;
}

pub fn run_lifted(input: &Input, job: &impl LiftedJob) -> Result<(), Failure> {
    fn exact(
        input: &Input,
        job: &impl LiftedJob,
        space: impl Lift<f64> + Lift<BigRational> + Copy + Send + 'static,
    ) -> Result<(), Failure> {
        if input.syntax.exact { job.run::<_, BigRational>(space) } else { job.run::<_, f64>(space) }
    }
    match input.space() {
        SpaceName::Euclidean => exact(input, job, Euclidean),
        SpaceName::HalfPlane => exact(input, job, HalfPlane),
        SpaceName::Disk => exact(input, job, PoincareDisk),
        SpaceName::Fisher => exact(input, job, Fisher),
        SpaceName::Klein | SpaceName::Polar if input.syntax.exact => Err(not_exact()),
        SpaceName::Klein => job.run::<_, f64>(Klein),
        SpaceName::Polar => job.run::<_, f64>(Polar),
        _ => Err(Failure::Usage(
            "this space has no lift; --farthest and --order need euclidean, half-plane, disk, klein, polar or fisher, and --weights needs euclidean".into(),
        )),
    }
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
    hints.into_iter().find(|hint| second.starts_with(hint.0)).map(|hint| hint.1)
}

fn not_exact() -> Failure {
    Failure::Usage("this space rounds its sites or its circles; --exact needs euclidean, half-plane, disk, fisher, l1 or linf".into())
}

impl Input {
    pub fn space(&self) -> SpaceName {
        self.space.clone().unwrap_or(SpaceName::Euclidean)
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

    pub fn read<T: Readable>(&self) -> Result<(Vec<[T; 2]>, Rows), Failure> {
        let (points, rows) = self.syntax.read(&self.file, self.axes())?;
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

    pub fn diagram<S: Space<T>, T: Readable>(
        &self,
        space: S,
    ) -> Result<(Voronoi<S, T>, Rows), Failure> {
        let (points, rows) = self.read()?;
        Ok((Voronoi::new(space, points).map_err(|error| self.explain(&rows, error))?, rows))
    }
}
