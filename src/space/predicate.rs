//! Exact predicates for a space of your own.
//!
//! Write a [`Polynomial`] once, over any [`Ring`]. [`sign`] runs it in floats with a bound on the error, and
//! where that does not decide, in ever wider arithmetic. So the sign is always right, for floats, integers
//! and rationals, and mostly as cheap as in floats. `examples/hexagonal.rs` makes a whole space this way.
//!
//! ```
//! use equidist::Site;
//! use equidist::space::predicate::{Polynomial, Ring, sign};
//!
//! /// Positive above the parabola y = x² + 1.
//! struct Height;
//!
//! impl Polynomial<1> for Height {
//!     fn eval<R: Ring>([[x, y]]: [[R; 2]; 1], one: R) -> [R; 1] {
//!         [y - x * x - one]
//!     }
//! }
//!
//! // In floats, x² is lost beside 1.
//! assert!(sign(Height, [&Site::new([1e-200, 1.0])?]).is_lt());
//! assert!(sign(Height, [&Site::new([3, 10])?]).is_eq());
//! # Ok::<(), equidist::Error>(())
//! ```

use std::cmp::Ordering;
use std::marker::PhantomData;
use std::ops::{Add, Mul, Neg};

use super::{Site, site};
pub use crate::exact::Ring;
use crate::exact::{Formula, Scalar, Wide, sub_by_negation};

/// `M` polynomials in the coordinates of `N` sites, where `N` is at most 6.
///
/// Small constants are sums of `one`. Any other number can come in as a coordinate of a further
/// [site](Site::from_f64). The float stage decides most often if coordinates are subtracted before they are multiplied.
pub trait Polynomial<const N: usize, const M: usize = 1> {
    /// The values at these sites. Mark it, and any function that it calls, `#[inline(always)]`: the error bound
    /// is then mostly worked out by the compiler.
    fn eval<R: Ring>(sites: [[R; 2]; N], one: R) -> [R; M];
}

/// The exact sign of a polynomial: `Less` if it is negative.
#[inline(always)]
pub fn sign<P: Polynomial<N>, T: Scalar, const N: usize>(
    _polynomial: P,
    sites: [&Site<T>; N],
) -> Ordering {
    site::sign(Homogenized::<P, N>(PhantomData), &sites)
}

/// The values of polynomials, each within a few ulps however much cancels, unless it is beyond the range of floats.
pub fn values<P: Polynomial<N, M>, T: Scalar, const N: usize, const M: usize>(
    _polynomials: P,
    sites: [&Site<T>; N],
) -> [f64; M] {
    site::values(Homogenized::<P, N>(PhantomData), &sites).map(Wide::to_f64)
}

/// The coordinates of six sites, and the number 1.
const VARIABLES: usize = 13;

/// A polynomial with each term brought up to the same degree, as a [`Formula`] must be.
struct Homogenized<P, const N: usize>(PhantomData<P>);

impl<P, const N: usize> Clone for Homogenized<P, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, const N: usize> Copy for Homogenized<P, N> {}

impl<P: Polynomial<N, M>, const N: usize, const M: usize> Formula<VARIABLES, M>
    for Homogenized<P, N>
{
    #[inline(always)]
    fn eval<R: Ring>(self, variables: [R; VARIABLES]) -> [R; M] {
        const { assert!(2 * N < VARIABLES, "a polynomial takes at most six sites") };
        let one = variables[VARIABLES - 1];
        let term = |value| Term { value, degree: 1, one };
        let mut sites = [[term(one); 2]; N];
        for (i, site) in sites.iter_mut().enumerate() {
            *site = [term(variables[2 * i]), term(variables[2 * i + 1])];
        }
        let (terms, mut values) = (P::eval(sites, term(one)), [one; M]);
        for (value, term) in values.iter_mut().zip(terms) {
            *value = term.value;
        }
        values
    }
}

/// A value with its degree, which the compiler folds to a constant.
#[derive(Clone, Copy)]
struct Term<R> {
    value: R,
    degree: u32,
    one: R,
}

impl<R: Ring> Add for Term<R> {
    type Output = Self;

    #[inline(always)]
    #[expect(clippy::suspicious_arithmetic_impl, reason = "the degrees are aligned first")]
    fn add(self, other: Self) -> Self {
        let degree = self.degree.max(other.degree);
        let raised =
            |term: Self| (term.degree..degree).fold(term.value, |value, _| value * term.one);
        Self { value: raised(self) + raised(other), degree, ..self }
    }
}

impl<R: Ring> Mul for Term<R> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { value: self.value * other.value, degree: self.degree + other.degree, ..self }
    }
}

impl<R: Ring> Neg for Term<R> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

sub_by_negation!([R: Ring] Term<R>);
