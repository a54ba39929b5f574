//! The Euclidean plane with Yamada and Sugihara's rounded predicates (§2.1, §2.2).

use std::cmp::Ordering;

use num_traits::Float;

use super::forward::forward;
use super::{Euclidean, Site, Space};
use crate::exact::Scalar;
use crate::exact::predicates::difference;

/// The Euclidean plane with in-circle and distance tests in plain floats, arranged so that sites in
/// close pairs keep their digits. It is not exact; for the true diagram use [`Euclidean`].
///
/// ```
/// use equidist::space::Stable;
/// use equidist::{Euclidean, Voronoi};
///
/// let pairs = [[0.0_f32, 0.0], [1e-6, 2e-6], [1.0, 0.0], [1.0, 1e-6], [0.3, 0.9]];
/// assert_eq!(Voronoi::new(Stable::F32, pairs)?.check_geometry_in(&Euclidean), Ok(()));
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(alias = "inexact_predicates")]
pub struct Stable {
    is_single: bool,
}

impl Stable {
    /// Computes in `f32`.
    pub const F32: Self = Self { is_single: true };

    /// Computes in `f64`.
    pub const F64: Self = Self { is_single: false };
}

/// The paper's (Δx, Δy, Δr) of `to` less `from`. Each difference is rounded once.
#[inline]
fn delta<F: Float, T: Scalar>(to: &Site<T>, from: &Site<T>) -> [F; 3] {
    let [x, y] = difference(&from.0, &to.0).map(|x| F::from(x.to_f64()).unwrap_or_else(F::nan));
    [x, y, (x * x + y * y) / (F::one() + F::one())]
}

fn sign<F: Float>(value: F) -> Ordering {
    value.partial_cmp(&F::zero()).unwrap_or(Ordering::Equal)
}

/// Formula (5). The pivot faces the longest side, and `k` is the corner nearest to the query.
fn in_circle<F: Float, T: Scalar>(triangle: [&Site<T>; 3], query: &Site<T>) -> Ordering {
    let least = |size: &dyn Fn(usize) -> F| {
        [1, 2].into_iter().fold(0, |best, i| if size(i) < size(best) { i } else { best })
    };
    let pivot = least(&|i| -delta::<F, T>(triangle[(i + 1) % 3], triangle[(i + 2) % 3])[2]);
    let k = least(&|i| delta::<F, T>(query, triangle[i])[2]);
    let [[x21, y21, r21], [x31, y31, r31]] =
        [1, 2].map(|i| delta::<F, T>(triangle[(pivot + i) % 3], triangle[pivot]));
    let ([x4k, y4k, r4k], [xk1, yk1, _]) =
        (delta::<F, T>(query, triangle[k]), delta::<F, T>(triangle[k], triangle[pivot]));
    let area = x21 * y31 - y21 * x31;
    sign(
        (y21 * r31 - r21 * y31) * x4k - (x21 * r31 - r21 * x31) * y4k
            + area * r4k
            + area * (x4k * xk1 + y4k * yk1),
    )
}

/// Formula (6).
fn nearer<F: Float, T: Scalar>(a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
    let [[x13, y13, _], [x23, y23, _], [x12, y12, _]] =
        [delta::<F, T>(a, query), delta(b, query), delta(a, b)];
    sign((x13 + x23) * x12 + (y13 + y23) * y12)
}

impl<T: Scalar> Space<T> for Stable {
    forward!(T, |_| Euclidean; distance, center, bisector, is_straight, cell_area);

    fn is_exact(&self) -> bool {
        false
    }

    fn nearer(&self, a: &Site<T>, b: &Site<T>, query: &Site<T>) -> Ordering {
        if self.is_single { nearer::<f32, T>(a, b, query) } else { nearer::<f64, T>(a, b, query) }
    }

    fn in_circle(&self, triangle: [&Site<T>; 3], query: &Site<T>) -> Ordering {
        if self.is_single {
            in_circle::<f32, T>(triangle, query)
        } else {
            in_circle::<f64, T>(triangle, query)
        }
    }
}
