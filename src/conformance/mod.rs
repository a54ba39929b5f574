//! A test kit for spaces: does yours keep the laws of [`Space`]?
//!
//! Start at [`check`]. It tests each method against the others on every small set of sites, and
//! then the whole diagram against brute force. It never takes an expected value from a built-in
//! space.
//!
//! ```
//! use equidist::conformance;
//! use equidist::space::Normed;
//!
//! let points = [[0.0, 0.0], [4.0, 1.0], [1.0, 3.0], [5.0, 5.0], [2.0, 1.0], [4.0, 0.0]];
//! assert!(conformance::check(&equidist::L1, points).is_ok());
//!
//! let squared = Normed::new(|[x, y]: [f64; 2]| (x.abs().sqrt() + y.abs().sqrt()).powi(2));
//! let violation = conformance::check(&squared, points).unwrap_err();
//! assert_eq!((violation.law(), violation.points().len()), ("no detour is shorter", 3));
//! ```

mod diagram_laws;
mod laws;

use crate::error::DomainError;
use crate::exact::Scalar;
use crate::point::Coordinates;
use crate::shape::Point;
use crate::space::{Site, Space};

/// Sites are tried in every combination within groups of this many.
const GROUP: usize = 9;

/// A law that a space breaks, with a few points that show it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the law that {law} is broken by the points {points:?}: {detail}")]
pub struct Violation {
    law: &'static str,
    points: Vec<Point>,
    detail: String,
}

impl Violation {
    /// The law, in words.
    pub fn law(&self) -> &str {
        self.law
    }

    /// Input points that break it. Without any one of them, it holds.
    pub fn points(&self) -> &[Point] {
        &self.points
    }
}

/// Says how some sites break a law.
type Law<T> = fn(&dyn Space<T>, &[&Site<T>]) -> Result<(), String>;

/// Checks the laws of [`Space`] on `points`, and their diagram against brute force.
///
/// A few dozen points are plenty; the time grows with the square of their number. Include a small
/// grid, since ties are where most spaces fail. Distances are compared to one part in a million, or in ten
/// thousand if the space is not [exact](Space::is_exact), so keep the points at moderate distances.
///
/// # Errors
///
/// The first law that is found broken, or that a point is not in the domain.
pub fn check<S: Space<T>, T: Scalar, P: Coordinates<Scalar = T>>(
    space: &S,
    points: impl IntoIterator<Item = P>,
) -> Result<(), Violation> {
    check_sites(space, points.into_iter().map(Site::new).collect())
}

fn check_sites<T: Scalar>(
    space: &dyn Space<T>,
    inputs: Vec<Result<Site<T>, DomainError>>,
) -> Result<(), Violation> {
    let mut samples: Vec<(Point, Site<T>)> = Vec::new();
    for input in inputs {
        let admitted = input.and_then(|input| Ok((input.to_f64(), space.admit(input)?)));
        let sample = admitted.map_err(|error| Violation {
            law: "every sample is in the domain",
            points: error.point().try_into().into_iter().collect(),
            detail: error.rule().into(),
        })?;
        if samples.iter().all(|other| other.1 != sample.1) {
            samples.push(sample);
        }
    }
    let groups = (0..samples.len())
        .step_by(GROUP / 2)
        .map(|start| &samples[start..samples.len().min(start + GROUP)]);
    for (name, law) in laws::all() {
        groups.clone().try_for_each(|group| check_and_shrink(space, name, law, group))?;
    }
    space.check_definition().map_err(|error| Violation {
        law: "the space can serve its definition",
        points: Vec::new(),
        detail: error.to_string(),
    })?;
    for (name, law) in diagram_laws::all() {
        groups
            .clone()
            .chain([&samples[..]])
            .try_for_each(|group| check_and_shrink(space, name, law, group))?;
    }
    Ok(())
}

/// Where the law is broken, leaves out samples for as long as it stays so.
fn check_and_shrink<T: Scalar>(
    space: &dyn Space<T>,
    name: &'static str,
    law: Law<T>,
    samples: &[(Point, Site<T>)],
) -> Result<(), Violation> {
    let test = |kept: &[&(Point, Site<T>)]| {
        law(space, &kept.iter().map(|sample| &sample.1).collect::<Vec<_>>())
    };
    let mut kept: Vec<_> = samples.iter().collect();
    let Err(mut detail) = test(&kept) else { return Ok(()) };
    let without = |kept: &[_], i: usize| [&kept[..i], &kept[i + 1..]].concat();
    while let Some((i, smaller)) =
        (0..kept.len()).find_map(|i| Some((i, test(&without(&kept, i)).err()?)))
    {
        kept.remove(i);
        detail = smaller;
    }
    Err(Violation { law: name, points: kept.iter().map(|sample| sample.0).collect(), detail })
}
