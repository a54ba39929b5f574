//! The stages for `f64`: floats, 128-bit residues, double-doubles, big integers.

use std::cmp::Ordering;
use std::num::Wrapping;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Float;

use super::bounded::{Bounded, Rounded};
use super::double_double::DoubleDouble;
use super::predicates::{Orientation, angle, cross};
use super::{Constant, Formula, Number, Wide, big};

/// Added to the size |sin| + |cos| of an [`angle`], this covers underflow.
pub(super) const UNDERFLOW: f64 = 1e-145;

/// A bound on the error of the cross product of two [`angle`]s, as a share of their sizes' product.
///
/// A sine or cosine errs by 4 units of the two distances' product, which is at most their size (√2 times
/// that with `DOUBLE_Y`). So the cross product errs by 10 units of the sizes' product.
pub(super) const fn angle_error<const DOUBLE_Y: bool>() -> f64 {
    f64::EPSILON * if DOUBLE_Y { 9.0 } else { 6.0 }
}

impl Number for f64 {
    const ONE: Self = 1.0;
    const UNUSED: Self = Self::NAN;

    #[inline]
    fn from_f64(value: f64) -> Self {
        // Adding zero turns -0 into 0, so that equal numbers have equal bits.
        value + 0.0
    }

    #[inline(always)]
    fn of(constant: &Constant) -> &Self {
        &constant.0
    }

    #[inline(always)]
    fn to_f64(&self) -> f64 {
        *self
    }

    #[inline(always)]
    fn as_f64(&self) -> Option<f64> {
        Some(*self)
    }

    fn as_floats(numbers: &[Self]) -> Option<&[f64]> {
        Some(numbers)
    }

    fn to_rational(&self) -> BigRational {
        BigRational::from_float(*self).unwrap_or_default()
    }

    #[inline(always)]
    fn compare(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }

    #[inline(always)]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }

    #[inline(always)]
    fn sign<const N: usize>(formula: impl Formula<N>, variables: [&Self; N]) -> Ordering {
        let variables = std::array::from_fn(|i| *variables[i]);
        let [rough] = filtered::<f64, N, 1>(formula, &variables);
        match rough.sign() {
            Some(sign) => sign,
            None => hard_sign(formula, &variables, rough.error(), rough.degree),
        }
    }

    fn values<const N: usize, const M: usize>(
        formula: impl Formula<N, M>,
        variables: [&Self; N],
    ) -> [Wide; M] {
        let variables = variables.map(|x| *x);
        let fine = filtered::<DoubleDouble, N, M>(formula, &variables);
        let mut results = fine.map(|x| Wide::from(x.value.high));
        for (i, x) in fine.into_iter().enumerate() {
            if x.value.size() * f64::EPSILON > x.error() {
                continue;
            }
            let bound = 2.0 * (x.value.size() + x.error());
            let Some(unit) = unit_for_residues(&variables, bound, x.degree) else {
                return big_values(formula, &variables);
            };
            let value = residues(formula, &variables, unit)[i];
            results[i] = Wide::scaled(value as f64, unit * i64::from(x.degree));
        }
        results
    }

    #[inline]
    fn small_offsets(points: [&[Self; 2]; 4]) -> Option<[[i32; 2]; 4]> {
        let [origin, a, b, c] = points;
        let (all, origins) = ([a[0], a[1], b[0], b[1], c[0], c[1]], [origin[0], origin[1]]);
        let offsets: [f64; 6] = std::array::from_fn(|i| all[i] - origins[i % 2]);
        let top = offsets.iter().fold(0, |top, offset| top.max(offset.abs().to_bits())) >> 52;
        if !(100..1900).contains(&top) {
            return None;
        }
        // Adding this rounds an offset to 29 bits below the top, and leaves it in the lowest bits.
        let rounder = f64::from_bits((top + 24) << 52 | 1 << 51);
        let (mut small, mut is_exact) = ([[0; 2]; 4], true);
        for (i, offset) in offsets.into_iter().enumerate() {
            let rounded = offset + rounder;
            small[1 + i / 2][i % 2] = rounded.to_bits() as i32;
            // One of the last two tests is Dekker's exact step, so both hold only if the offset is exact.
            is_exact &= (rounded - rounder == offset)
                & (all[i] - offset == origins[i % 2])
                & (origins[i % 2] + offset == all[i]);
        }
        is_exact.then_some(small)
    }

    #[inline(always)]
    fn quick_orientation([a, b, c]: [&[Self; 2]; 3]) -> Option<Ordering> {
        filtered::<f64, 6, 1>(Orientation, &[a[0], a[1], b[0], b[1], c[0], c[1]])[0].sign()
    }

    #[inline(always)]
    fn quick_in_circle<const DOUBLE_Y: bool>([a, b, c, p]: [&[Self; 2]; 4]) -> Option<Ordering> {
        let (at_c, at_p) = (angle::<f64, DOUBLE_Y>(*a, *b, *c), angle::<f64, DOUBLE_Y>(*a, *b, *p));
        let determinant = cross(at_c, at_p);
        let size = |[sin, cos]: [f64; 2]| sin.abs() + cos.abs() + UNDERFLOW;
        let error = size(at_c) * size(at_p) * angle_error::<DOUBLE_Y>();
        let sign = if determinant < 0.0 { Ordering::Less } else { Ordering::Greater };
        (determinant.abs() > error).then_some(sign)
    }
}

#[inline(always)]
fn filtered<F: Rounded, const N: usize, const M: usize>(
    formula: impl Formula<N, M>,
    variables: &[f64; N],
) -> [Bounded<F>; M] {
    let mut inputs = [Bounded::exact(0.0); N];
    for (input, &variable) in inputs.iter_mut().zip(variables) {
        *input = Bounded::exact(variable);
    }
    formula.eval(inputs)
}

/// The sign of a value that floats put within `error` of zero.
#[inline(never)]
fn hard_sign<const N: usize>(
    formula: impl Formula<N>,
    variables: &[f64; N],
    error: f64,
    degree: u32,
) -> Ordering {
    let from_residue = |error: f64| {
        let unit = unit_for_residues(variables, 2.0 * error, degree)?;
        Some(residues(formula, variables, unit)[0].cmp(&0))
    };
    let sign = from_residue(error).or_else(|| {
        let [fine] = filtered::<DoubleDouble, N, 1>(formula, variables);
        fine.sign().or_else(|| from_residue(fine.error()))
    });
    sign.unwrap_or_else(|| big_values(formula, variables)[0].sign())
}

/// `value` as an odd integer, or zero, times a power of two.
#[inline(always)]
fn odd_and_exponent(value: f64) -> (i64, i64) {
    let (mantissa, exponent, sign) = value.integer_decode();
    if mantissa == 0 {
        return (0, 1024);
    }
    let zeros = mantissa.trailing_zeros();
    ((mantissa >> zeros) as i64 * i64::from(sign), i64::from(exponent) + i64::from(zeros))
}

/// The exponent of the largest power of two that divides every variable.
#[inline(always)]
fn common_unit(variables: &[f64]) -> i64 {
    variables.iter().fold(1024, |unit, &x| unit.min(odd_and_exponent(x).1))
}

/// The common unit, if in that unit a result no larger than `bound` fits an `i128`.
#[inline(always)]
fn unit_for_residues(variables: &[f64], bound: f64, degree: u32) -> Option<i64> {
    let unit = common_unit(variables);
    let bits = (bound.to_bits() >> 52) as i64 - 1022;
    (bound.is_finite() && bits - unit * i64::from(degree) <= 127).then_some(unit)
}

/// The values modulo 2¹²⁸. A value that is known to fit is thereby exact, even if intermediate
/// results overflow. Near-ties have small values, so this decides the tests on grids without any
/// allocation.
#[inline(always)]
fn residues<const N: usize, const M: usize>(
    formula: impl Formula<N, M>,
    variables: &[f64; N],
    unit: i64,
) -> [i128; M] {
    let integers = variables.map(|x| {
        let (odd, exponent) = odd_and_exponent(x);
        Wrapping(i128::from(odd).unbounded_shl((exponent - unit) as u32))
    });
    formula.eval(integers).map(|x| x.0)
}

#[cold]
fn big_values<const N: usize, const M: usize>(
    formula: impl Formula<N, M>,
    variables: &[f64; N],
) -> [Wide; M] {
    let (integers, unit) = big_integers(variables);
    big::values(formula, integers, unit)
}

/// The variables as multiples of their common unit, and that unit.
fn big_integers(variables: &[f64]) -> (Vec<BigInt>, Wide) {
    let unit = common_unit(variables);
    let integer = |&x: &f64| {
        let (odd, exponent) = odd_and_exponent(x);
        BigInt::from(odd) << (exponent - unit)
    };
    (variables.iter().map(integer).collect(), Wide::scaled(1.0, unit))
}
