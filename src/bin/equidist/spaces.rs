//! From the name of a space to a job that runs in it.

use std::str::FromStr;

use equidist::io::{Readable, Rows};
use equidist::{BigRational, Euclidean, HalfPlane, PoincareDisk, Space, Voronoi};

use crate::args::Input;
use crate::failure::Failure;

#[derive(Clone, Copy, Default)]
pub enum SpaceName {
    #[default]
    Euclidean,
    HalfPlane,
    Disk,
}

impl FromStr for SpaceName {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Ok(match name.to_lowercase().as_str() {
            "euclidean" => Self::Euclidean,
            "half-plane" => Self::HalfPlane,
            "disk" => Self::Disk,
            _ => return Err("it must be euclidean, half-plane or disk".into()),
        })
    }
}

/// Work that is written once for every space.
pub trait Job {
    fn run<S: Space<T>, T: Readable>(&self, space: S) -> Result<(), Failure>;
}

pub fn run(input: &Input, job: &impl Job) -> Result<(), Failure> {
    fn exact(
        input: &Input,
        job: &impl Job,
        space: impl Space<f64> + Space<BigRational>,
    ) -> Result<(), Failure> {
        if input.syntax.exact { job.run::<_, BigRational>(space) } else { job.run::<_, f64>(space) }
    }
    match input.space.unwrap_or_default() {
        SpaceName::Euclidean => exact(input, job, Euclidean),
        SpaceName::HalfPlane => exact(input, job, HalfPlane),
        SpaceName::Disk => exact(input, job, PoincareDisk),
    }
}

impl Input {
    pub fn read<T: Readable>(&self) -> Result<(Vec<[T; 2]>, Rows), Failure> {
        self.syntax.read(&self.file, ["x", "y"])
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
