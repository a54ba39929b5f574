//! Normal distributions under the Fisher-Rao distance (Onishi §5.3).

use super::forward::forward;
use super::half_plane::Stretched;
use super::{Lift, Site, Space};
use crate::exact::Scalar;

/// Normal distributions (μ, σ) with σ > 0, under the Fisher metric (dμ² + 2dσ²) / σ².
///
/// The distance says how well samples tell two distributions apart. Circles are upright ellipses,
/// and every predicate is exact, since μ² + 2σ² takes the place of x² + y² and √2 never appears.
///
/// ```
/// use equidist::{Fisher, Space};
///
/// let distance = Fisher.distance(&Fisher.site([1.0, 0.5])?, &Fisher.site([4.0, 2.0])?);
/// assert!((distance - 3.048_661_033_862_435).abs() < 1e-14);
/// # Ok::<(), equidist::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fisher;

impl<T: Scalar> Space<T> for Fisher {
    forward!(T, |_| Stretched::<true>; all);
}

impl<T: Scalar> Lift<T> for Fisher {}
