//! Samples whose differences come from a curve's parameter (Yamada and Sugihara §2.3).

use num_rational::BigRational;

use crate::error::Error;
use crate::shape::Point;
use crate::space::Site;

/// Samples of a curve that stay apart even where their coordinates would round to the same floats.
///
/// The first of the `parameters` is at `start`, and `difference(s, t)` is the vector from the point at `s`
/// to the point at `t`, in a form that does not cancel. The steps are added up without rounding, so the
/// predicates of any space see between neighbours just the differences that were given.
///
/// ```
/// use equidist::space::Stable;
/// use equidist::{Voronoi, samples_by_differences};
///
/// // The parabola (1 + t, 1 + t²), where every sample rounds to (1, 1).
/// let parameters = (0..9).map(|i| f64::from(i) * 1e-20);
/// let samples = samples_by_differences([1.0, 1.0], parameters, |s, t| [t - s, (t - s) * (t + s)])?;
/// let diagram = Voronoi::along_curves(Stable::F64, [samples])?;
/// assert_eq!((diagram.duplicates().count(), diagram.triangles().count()), (0, 7));
/// # Ok::<(), equidist::Error>(())
/// ```
///
/// # Errors
///
/// If the start or a difference is not finite.
pub fn samples_by_differences(
    start: Point,
    parameters: impl IntoIterator<Item = f64>,
    difference: impl Fn(f64, f64) -> Point,
) -> Result<Vec<[BigRational; 2]>, Error> {
    let (mut samples, mut last) = (Vec::<[BigRational; 2]>::new(), None);
    for (index, t) in parameters.into_iter().enumerate() {
        let step = last.replace(t).map_or(start, |s| difference(s, t));
        let [dx, dy] =
            Site::new(step).map_err(|reason| Error::Site { index, reason })?.to_rational();
        samples.push(match samples.last() {
            Some([x, y]) => [x + dx, y + dy],
            None => [dx, dy],
        });
    }
    Ok(samples)
}
