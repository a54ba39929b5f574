//! The Lp norms.

use super::forward::forward;
use super::pow_table::PowTable;
use super::{Norm, Normed, Site, Space};
use crate::error::Error;
use crate::exact::Scalar;
use crate::shape::Point;
use crate::shape::vector::{along, greatest, least, max_norm};

/// The plane under the distance (|Δx|ᵖ + |Δy|ᵖ)^(1/p), for a finite p > 1.
///
/// Circles are found numerically, as in every [`Normed`] space. A vertex's distances from its sites
/// agree to about 10⁻¹² of its radius.
///
/// ```
/// use equidist::{Lp, Space};
///
/// let cubic = Lp::new(3.0)?;
/// let distance = cubic.distance(&cubic.site([0, 0])?, &cubic.site([1, 2])?);
/// assert!((distance - 9_f64.cbrt()).abs() < 1e-15);
/// assert!(Lp::new(0.5).is_err());
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lp(Normed<LpNorm>);

impl Lp {
    /// The plane with this exponent.
    ///
    /// # Errors
    ///
    /// Unless `p` is finite and greater than 1. For the limits, use [`L1`](super::L1) and
    /// [`LInfinity`](super::LInfinity).
    pub fn new(p: f64) -> Result<Self, Error> {
        if p > 1.0 && p.is_finite() {
            return Ok(Self(Normed::new(LpNorm {
                p,
                slope: PowTable::new(p - 1.0),
                root: PowTable::new(p.recip()),
            })));
        }
        Err(Error::parameter(
            "p",
            p,
            "finite and greater than 1; L1 and L∞ are spaces of their own",
        ))
    }

    /// The exponent.
    pub fn p(&self) -> f64 {
        self.0.norm().p
    }
}

/// The larger coordinate's size, and the smaller one's share of it.
#[inline(always)]
fn proportions([x, y]: Point) -> (f64, f64) {
    let (large, small) = (greatest(x.abs(), y.abs()), least(x.abs(), y.abs()));
    (large, if small > 0.0 { small / large } else { 0.0 })
}

/// Every power is of a ratio no greater than 1, so that none overflows.
#[derive(Debug)]
struct LpNorm {
    p: f64,
    /// The powers p − 1 and 1 / p.
    slope: PowTable,
    root: PowTable,
}

impl Norm for LpNorm {
    #[inline]
    fn length(&self, vector: Point) -> f64 {
        let (large, ratio) = proportions(vector);
        large * (1.0 + ratio.powf(self.p)).powf(self.p.recip())
    }

    #[inline(always)]
    fn length_and_gradient(&self, [x, y]: Point) -> (f64, Point) {
        let (large, ratio) = proportions([x, y]);
        let slope = self.slope.of(ratio);
        let sum = 1.0 + slope * ratio;
        let root = self.root.of(sum);
        let part =
            |x: f64| (greatest(slope, f64::from(x.abs() == large)) * (root / sum)).copysign(x);
        (large * root, [part(x), part(y)])
    }

    /// Each coordinate's change is found by itself, so a change that is lost beside the other
    /// coordinate's size still has its sign.
    fn growth(&self, vector: Point, step: Point) -> f64 {
        let (p, end) = (self.p, along(vector, step, 1.0));
        let size = max_norm(vector).max(max_norm(end));
        let powers = vector.map(|x| (x.abs() / size).powf(p));
        let change = |i: usize| match step[i] / vector[i] {
            share if share.abs() < 0.5 / p => powers[i] * (p * share.ln_1p()).exp_m1(),
            _ => (end[i].abs() / size).powf(p) - powers[i],
        };
        let (sum, change) = (powers[0] + powers[1], change(0) + change(1));
        if change.abs() < 1e-290 {
            // All has underflowed, but the sign is that of the change in the small coordinate.
            1e-290
                * ((end[0].abs() - vector[0].abs()) + (end[1].abs() - vector[1].abs()))
                * f64::from(step.contains(&0.0))
        } else if change.abs() < 0.5 * sum {
            size * sum.powf(p.recip()) * ((change / sum).ln_1p() / p).exp_m1()
        } else {
            self.length(end) - self.length(vector)
        }
    }
}

impl<T: Scalar> Space<T> for Lp {
    forward!(T, |this| this.0; predicates, metric, bisector, sagitta, centroid);
}
