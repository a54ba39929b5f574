//! Exact signs and accurate values of polynomials in the input coordinates.
//!
//! A polynomial is written once, as a [`Formula`] over any [`Ring`]. A [`Number`] type evaluates it
//! in stages, each slower and more precise than the last, until one of them proves the answer. So a
//! sign is never wrong, and is mostly as cheap as in floating point. Read [`formula`](mod@formula)
//! first, and then [`float`].
//!
//! | stage for floats | in | decides |
//! |---|---|---|
//! | `f64` with an error bound (Burnikel, Funke and Seel) | [`bounded`] | nearly all tests |
//! | integers modulo 2¹²⁸ | [`float`] | ties, as on grids |
//! | double-doubles (Dekker) | [`double_double`] | near ties |
//! | big integers | [`big`] | all the rest |
//!
//! [`rational`] has the stages for integers and rationals, and [`batch_filter`] runs the first
//! stage in vector registers. [`wide`] has the floats with an unlimited exponent that values are
//! returned in.

mod batch_filter;
mod big;
mod bounded;
mod double_double;
mod float;
mod formula;
mod number;
pub(crate) mod predicates;
mod rational;
mod wide;

pub(crate) use batch_filter::{BatchFilter, CustomFilter, FilterResult, Triangles};
pub use formula::Ring;
pub(crate) use formula::{Formula, formula, sub_by_negation, times};
pub use number::Scalar;
pub(crate) use number::{Constant, Number};
pub(crate) use wide::Wide;

#[cfg(test)]
mod tests;
