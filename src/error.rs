//! What can go wrong, and how it is said.

use std::borrow::Cow;
use std::fmt::Display;

/// Input that the library refuses. The message names the item and what is allowed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A site, a query in a batch, or a point of a figure is not a point of the space.
    #[error("site {index}: {reason}")]
    #[non_exhaustive]
    Site {
        /// Its position in the input, or that of its figure.
        index: usize,
        /// Where it is, and where it should be.
        reason: DomainError,
    },

    /// A point other than an input site is not a point of the space.
    #[error(transparent)]
    Point(#[from] DomainError),

    /// A parameter has a value that makes no sense.
    #[error("{name} is {value}, but must be {allowed}")]
    #[non_exhaustive]
    Parameter {
        /// What the parameter is called.
        name: &'static str,
        /// The value that it was given.
        value: String,
        /// The values that it may have.
        allowed: String,
    },

    /// A polygon that is to serve as an outline is not a valid one.
    #[error(
        "polygon {index} {fault} at ({}); its rings must be simple, with the holes inside",
        listed(near)
    )]
    #[non_exhaustive]
    Outline {
        /// The polygon's position in the input.
        index: usize,
        /// Where the fault is.
        near: [f64; 2],
        /// What it is.
        fault: &'static str,
    },

    /// Two constraints cross, in a space where they must not.
    #[error(
        "segment {}, from ({}) to ({}), crosses segment {}, from ({}) to ({}); only in the Euclidean plane may they cross",
        segments[0], listed(&ends[0][0]), listed(&ends[0][1]), segments[1], listed(&ends[1][0]), listed(&ends[1][1])
    )]
    #[non_exhaustive]
    Crossing {
        /// Their positions in the input, the lesser first.
        segments: [usize; 2],
        /// The ends of each.
        ends: Box<[[[f64; 2]; 2]; 2]>,
    },

    /// A space's answers fit no geometry, and the job has no result that would hold regardless.
    #[error("the space contradicts itself; test it with conformance::check")]
    #[non_exhaustive]
    Inconsistent {},

    /// The work was stopped through its [`Progress`](crate::Progress).
    #[error("the work was cancelled")]
    #[non_exhaustive]
    Cancelled {},

    /// The job is larger than one of the library's stated limits.
    #[error("this needs {needed} {what}, but the limit is {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// What there would be too many of.
        what: &'static str,
        /// How many are needed, at the least.
        needed: u64,
        /// How many are allowed.
        limit: u64,
    },
}

impl Error {
    pub(crate) fn parameter(
        name: &'static str,
        value: impl Display,
        allowed: impl Display,
    ) -> Self {
        Self::Parameter { name, value: value.to_string(), allowed: allowed.to_string() }
    }

    pub(crate) fn check_limit(what: &'static str, needed: u64, limit: u64) -> Result<(), Self> {
        if needed > limit { Err(Self::TooLarge { what, needed, limit }) } else { Ok(()) }
    }
}

/// A point that is outside a space's domain, or that is not finite.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("({}) is outside the domain: {rule}", listed(point))]
pub struct DomainError {
    point: Vec<f64>,
    rule: Cow<'static, str>,
}

impl DomainError {
    /// Says that `point` breaks `rule`, which reads like "y must be greater than 0".
    pub fn new(point: impl Into<Vec<f64>>, rule: impl Into<Cow<'static, str>>) -> Self {
        Self { point: point.into(), rule: rule.into() }
    }

    /// The point's coordinates, rounded to floats.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The rule that the point breaks.
    pub fn rule(&self) -> &str {
        &self.rule
    }
}

fn listed(point: &[f64]) -> String {
    point.iter().map(|x| format!("{x:?}")).collect::<Vec<_>>().join(", ")
}

/// What a checker found wrong with a mesh.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{rule}{}", if sites.is_empty() { String::new() } else { format!(" (at sites {sites:?})") })]
#[doc(alias = "validity_error")]
pub struct Defect {
    rule: &'static str,
    sites: Vec<usize>,
}

impl Defect {
    pub(crate) fn new(rule: &'static str, sites: impl IntoIterator<Item = u32>) -> Self {
        Self { rule, sites: sites.into_iter().map(|site| site as usize).collect() }
    }

    /// The same defect, with mesh vertices replaced by the inputs that they stand for.
    pub(crate) fn renamed(self, input: impl Fn(usize) -> Option<usize>) -> Self {
        Self { rule: self.rule, sites: self.sites.into_iter().filter_map(input).collect() }
    }

    /// The rule that is broken.
    pub fn rule(&self) -> &str {
        self.rule
    }

    /// The input positions of the sites where it is broken.
    pub fn sites(&self) -> &[usize] {
        &self.sites
    }
}
