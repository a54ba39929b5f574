//! The last stage: a formula over big integers.

use std::cell::RefCell;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Formula, Wide};

/// A `Copy` handle to a big integer in a pool that lives for one evaluation. Its operations are never
/// inlined, so that a formula over it compiles quickly.
#[derive(Clone, Copy)]
struct Pooled<'a> {
    pool: &'a RefCell<Vec<BigInt>>,
    index: usize,
    degree: u32,
}

impl Pooled<'_> {
    fn value(self, unit: Wide) -> Wide {
        (0..self.degree).fold(rounded(&self.pool.borrow()[self.index]), |value, _| value * unit)
    }

    fn derive(self, other: Self, degree: u32, operation: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        let mut pool = self.pool.borrow_mut();
        let result = operation(&pool[self.index], &pool[other.index]);
        pool.push(result);
        Self { pool: self.pool, index: pool.len() - 1, degree }
    }
}

impl Add for Pooled<'_> {
    type Output = Self;

    #[inline(never)]
    fn add(self, other: Self) -> Self {
        self.derive(other, self.degree, |a, b| a + b)
    }
}

impl Sub for Pooled<'_> {
    type Output = Self;

    #[inline(never)]
    fn sub(self, other: Self) -> Self {
        self.derive(other, self.degree, |a, b| a - b)
    }
}

impl Mul for Pooled<'_> {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "degrees add")]
    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        self.derive(other, self.degree + other.degree, |a, b| a * b)
    }
}

impl Neg for Pooled<'_> {
    type Output = Self;

    #[inline(never)]
    fn neg(self) -> Self {
        self.derive(self, self.degree, |a, _| -a)
    }
}

/// The formula's values at `N` `integers` times `unit`: the signs exact, the sizes rounded.
pub(super) fn values<const N: usize, const M: usize>(
    formula: impl Formula<N, M>,
    mut integers: Vec<BigInt>,
    unit: Wide,
) -> [Wide; M] {
    integers.reserve(64);
    let pool = &RefCell::new(integers);
    let variables = std::array::from_fn(|index| Pooled { pool, index, degree: 1 });
    formula.eval(variables).map(|result| result.value(unit))
}

pub(super) fn rounded(integer: &BigInt) -> Wide {
    let dropped = integer.bits().saturating_sub(100);
    Wide::scaled((integer >> dropped).to_f64().unwrap_or(f64::NAN), dropped as i64)
}
