//! From the name of a space to a job that runs in it.

use equidist::io::Readable;
use equidist::space::SpaceName;
use equidist::{BigRational, Space};

use crate::failure::Failure;
use crate::options::Input;

/// The space that `--space` names. As a trait object, it lets each job be compiled once for all spaces.
pub type AnySpace<T> = Box<dyn Space<T> + Send>;

/// Work that is written once for floats and for rationals.
pub trait Job {
    fn run<T: Readable>(&self, space: AnySpace<T>) -> Result<(), Failure>;
}

pub fn run(input: &Input, job: &impl Job) -> Result<(), Failure> {
    use SpaceName::{Disk, Euclidean, Fisher, HalfPlane, L1, LInfinity, Polygon};

    match input.space() {
        name if !input.parse.exact => job.run::<f64>(name.space()),
        name @ (Euclidean | HalfPlane | Disk | Fisher | L1 | LInfinity | Polygon(_)) => {
            job.run::<BigRational>(name.space())
        }
        _ => Err(Failure::Usage(
            "this space rounds its sites or its circles; --exact needs euclidean, half-plane, disk, fisher, l1, linf or polygon".into(),
        )),
    }
}
