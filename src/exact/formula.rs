//! Polynomials that are written once and run in any ring.

use std::ops::{Add, Mul, Neg, Sub};

/// Numbers that add, subtract and multiply. They are `Copy`, so that formulas read as algebra.
pub trait Ring:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// The product with itself.
    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }

    /// The sum with itself.
    #[inline(always)]
    fn doubled(self) -> Self {
        self + self
    }
}

impl<R> Ring for R where
    R: Copy + Add<Output = R> + Sub<Output = R> + Mul<Output = R> + Neg<Output = R>
{
}

/// `value` times −1, 0 or 1.
#[inline(always)]
#[expect(clippy::eq_op, reason = "a ring has no zero of its own")]
pub(crate) fn times<R: Ring>(sign: i8, value: R) -> R {
    match sign {
        0 => value - value,
        1 => value,
        _ => -value,
    }
}

/// `M` polynomials in `N` variables.
///
/// Each must be homogeneous, so that clearing denominators keeps its sign. A formula that needs a
/// constant takes the number 1 as a variable.
pub trait Formula<const N: usize, const M: usize = 1>: Copy {
    /// The polynomials' values.
    fn eval<R: Ring>(self, variables: [R; N]) -> [R; M];
}

/// Defines a unit struct and its [`Formula`].
macro_rules! formula {
    ($(#[$doc:meta])* $vis:vis $name:ident $(<const $flag:ident>)?
        [$($variable:ident),+] -> $outputs:literal $body:block) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        $vis struct $name $(<const $flag: bool>)?;

        impl $(<const $flag: bool>)?
            $crate::exact::Formula<{ [$(stringify!($variable)),+].len() }, $outputs>
            for $name $(<$flag>)?
        {
            #[inline(always)]
            fn eval<R: $crate::exact::Ring>(
                self,
                [$($variable),+]: [R; { [$(stringify!($variable)),+].len() }],
            ) -> [R; $outputs] $body
        }
    };
}
pub(crate) use formula;

/// Implements subtraction as the sum with the negative.
macro_rules! sub_by_negation {
    ([$($generics:tt)*] $ring:ty) => {
        impl<$($generics)*> std::ops::Sub for $ring {
            type Output = Self;

            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                self + -other
            }
        }
    };
}
pub(crate) use sub_by_negation;
