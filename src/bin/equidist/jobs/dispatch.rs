//! From the name of a space to a job that runs in it.

use equidist::io::Readable;
use equidist::{
    BigRational, Euclidean, Fisher, HalfPlane, Klein, L1, LInfinity, Lift, PoincareDisk, Polar,
    Pseudosphere, Space, Sphere,
};

use crate::failure::Failure;
use crate::options::{Input, SpaceName};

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

fn not_exact() -> Failure {
    Failure::Usage("this space rounds its sites or its circles; --exact needs euclidean, half-plane, disk, fisher, l1 or linf".into())
}
