//! Exact signs and accurate values of polynomials in the input coordinates.
//!
//! A polynomial is written once, as a [`Formula`] over any [`Ring`]. A [`Number`] type runs it in
//! ever dearer rings until one of them proves the answer.

mod big;
mod bounded;
mod double;
mod float;
mod formula;
mod number;
pub(crate) mod predicates;
mod rational;
mod screen;
mod wide;

pub(crate) use formula::{Formula, Ring, formula};
pub(crate) use number::Number;
pub use number::Scalar;
pub(crate) use screen::{Screen, Screened, Triangles};
pub(crate) use wide::Wide;

#[cfg(test)]
mod tests;
